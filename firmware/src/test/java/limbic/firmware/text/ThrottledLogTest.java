package limbic.firmware.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import limbic.hal.sim.SteppedClock;
import org.junit.jupiter.api.Test;

class ThrottledLogTest {
    @Test
    void whatWasHeldBackIsLoggedInItsOrder() {
        for (List<String> topics : List.of(List.of("lost", "back"), List.of("back", "lost"))) {
            List<String> lines = new ArrayList<>();
            ThrottledLog log = new ThrottledLog(new SteppedClock(0), lines::add);
            for (int time = 0; time < 3; time++) {
                topics.forEach(topic -> log.report(topic, topic));
            }
            log.report(topics.get(0), "the end");
            log.flush(true);
            assertThat(lines)
                    .endsWith(
                            topics.get(1) + " (held back until now)", "the end (the last of 2 more reports like this)");
        }
    }

    @Test
    void goodNewsIsNoTroubleUntilItRecurs() {
        List<String> troubles = new ArrayList<>();
        List<String> news = new ArrayList<>();
        ThrottledLog log = new ThrottledLog(new SteppedClock(0), troubles::add, news::add);
        for (int time = 0; time < 5; time++) {
            log.inform("broker", "connected");
        }
        log.flush(true);
        assertThat(news).containsExactly("connected", "connected");
        assertThat(troubles).containsExactly("connected (the last of 3 more reports like this)");
    }

    @Test
    void aFaultThatRepeatsAllDayTakesALineAnHourAndLosesNoCount() {
        SteppedClock clock = new SteppedClock(0);
        List<String> lines = new ArrayList<>();
        ThrottledLog repeats = new ThrottledLog(clock, lines::add);
        for (int second = 0; second < 86_400; second++) {
            clock.sleepUntil(second * 1_000_000_000L);
            repeats.report("bus", "failed");
            repeats.flush(false);
        }
        repeats.flush(true);
        assertThat(lines).hasSize(2 + 24);
        assertThat(lines.stream()
                        .skip(2)
                        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
                        .sum())
                .isEqualTo(86_400 - 2);
    }
}
