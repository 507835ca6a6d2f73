package limbic.hal.modbus;

import java.util.List;
import limbic.hal.device.SharedReadings;

/** The registers of one request, and the channels that lie in them. */
final class Span {
    record Member(int channel, Register register, NoValue noValue) {}

    final int first;
    final int[] words;
    private final Member[] members;

    Span(int first, List<Member> members) {
        this.first = first;
        this.members = members.toArray(Member[]::new);
        words = new int
                [members.stream()
                                .mapToInt(member -> member.register().end())
                                .max()
                                .orElseThrow()
                        - first];
    }

    void deliver(SharedReadings readings) {
        for (Member member : members) {
            readings.put(member.channel(), member.register().decode(words, first, member.noValue()));
        }
    }

    void fail(SharedReadings readings, String trouble) {
        for (Member member : members) {
            readings.fail(member.channel(), trouble);
        }
    }
}
