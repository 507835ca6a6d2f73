package limbic.firmware.alarm;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import limbic.firmware.control.AlarmRequester;
import limbic.firmware.signal.Moment;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Any history of verdicts and operator's acts keeps the promises of the state machine. */
class AlarmPropertyTest {
    private static final long SECOND = 1_000_000_000L;

    private static final Map<AlarmState, Set<AlarmState>> ALLOWED = Map.of(
            AlarmState.NORMAL, Set.of(AlarmState.UNACKNOWLEDGED),
            AlarmState.UNACKNOWLEDGED, Set.of(AlarmState.RETURNED, AlarmState.LATCHED),
            AlarmState.ACKNOWLEDGED, Set.of(AlarmState.NORMAL),
            AlarmState.RETURNED, Set.of(AlarmState.UNACKNOWLEDGED),
            AlarmState.LATCHED, Set.of(AlarmState.UNACKNOWLEDGED),
            AlarmState.SHELVED, Set.of(AlarmState.NORMAL, AlarmState.UNACKNOWLEDGED));

    @Property(seed = "1", tries = 300)
    void followsIsa182(
            @ForAll long seed,
            @ForAll @IntRange(max = 3) int onDelay,
            @ForAll @IntRange(max = 3) int offDelay,
            @ForAll boolean latches) {
        List<Verdict> verdicts = new ArrayList<>();
        // Since it last began or ceased to stand. A cycle that cannot tell neither counts nor breaks a run.
        List<Verdict> judged = new ArrayList<>();
        Alarm alarm = new Alarm(
                spec(onDelay, offDelay, latches),
                (now, active, finding) -> verdicts.get(verdicts.size() - 1),
                List.of());
        Random random = new Random(seed);
        boolean stands = false;
        long shelvedUntil = 0;
        for (int t = 0; t < 400; t++) {
            verdicts.add(t > 0 && random.nextInt(3) > 0 ? verdicts.get(t - 1) : Verdict.values()[random.nextInt(6)]);
            boolean stood = stands;
            if (verdicts.get(t).isKnown()) {
                judged.add(verdicts.get(t));
            }
            stands = stands
                    ? verdicts.get(t) != Verdict.LEARNING && !endsWith(judged, Verdict.CLEAR, offDelay + 1)
                    : endsWith(judged, Verdict.MET, onDelay + 1);
            AlarmState before = alarm.state();
            alarm.update(new Moment().set(t * SECOND, 0));

            assertMayFollow(before, alarm.state());
            assertThat(alarm.state() == AlarmState.SHELVED).isEqualTo(t < shelvedUntil);
            assertThat(EnumSet.of(AlarmState.UNACKNOWLEDGED, AlarmState.ACKNOWLEDGED)
                            .contains(alarm.state()))
                    .isEqualTo(stands && t >= shelvedUntil);
            assertThat(alarm.state()).isNotEqualTo(latches ? AlarmState.RETURNED : AlarmState.LATCHED);
            assertRequests(alarm);

            if (random.nextInt(10) == 0) {
                alarm.acknowledge();
                stands &= t < shelvedUntil || verdicts.get(t) != Verdict.UNCONFIRMED;
                assertThat(alarm.state())
                        .isEqualTo(
                                t < shelvedUntil
                                        ? AlarmState.SHELVED
                                        : stands ? AlarmState.ACKNOWLEDGED : AlarmState.NORMAL);
            } else if (random.nextInt(40) == 0) {
                shelvedUntil = t + random.nextInt(10);
                alarm.shelve(t * SECOND, shelvedUntil * SECOND);
            }
            if (stands != stood) {
                judged.clear();
            }
        }
    }

    private static boolean endsWith(List<Verdict> verdicts, Verdict wanted, int count) {
        return verdicts.size() >= count
                && verdicts.subList(verdicts.size() - count, verdicts.size()).stream()
                        .allMatch(wanted::equals);
    }

    private static AlarmSpec spec(int onDelay, int offDelay, boolean latches) {
        Trigger unused = new FaultTrigger(List.of(0));
        return new AlarmSpec(
                "a",
                unused,
                onDelay * 1000L,
                offDelay * 1000L,
                latches,
                false,
                OptionalInt.of(0),
                FaultPolicy.ON,
                Arming.ALWAYS,
                Notice.USUAL);
    }

    private static void assertMayFollow(AlarmState before, AlarmState after) {
        assertThat(after == before || ALLOWED.get(before).contains(after))
                .as("%s to %s", before, after)
                .isTrue();
    }

    private static void assertRequests(Alarm alarm) {
        boolean blind = alarm.verdict() == Verdict.BLIND && alarm.state() != AlarmState.SHELVED;
        String reason = new AlarmRequester(alarm).request(0).reason();
        assertThat(reason.equals("alarm")).isEqualTo(alarm.raised());
        assertThat(reason.equals("sensor-fault")).isEqualTo(blind && !alarm.raised());
    }
}
