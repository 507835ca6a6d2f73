package limbic.tools.rig;

import java.util.Optional;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.hal.sim.SimulatedBoard;

/** Holds one run to a {@link StatusExpectation}. */
final class StatusCheck implements Observer {
    private final StatusExpectation expected;
    private boolean looked;
    private Optional<String> failure = Optional.empty();

    StatusCheck(StatusExpectation expected) {
        this.expected = expected;
    }

    @Override
    public void see(long elapsedMillis, Firmware firmware, SimulatedBoard board) {
        boolean due = elapsedMillis >= expected.fromMillis() && elapsedMillis <= expected.toMillis();
        // No value is to be expected before the first sample.
        if (due
                && failure.isEmpty()
                && (firmware.cycles() > 0 || !expected.word().isEmpty())) {
            looked = true;
            failure = expected.breach(firmware)
                    .map(instead -> expected.claim() + ", but " + instead + " at " + Durations.format(elapsedMillis));
        }
    }

    Optional<String> failure() {
        return looked ? failure : Optional.of(expected.claim() + ", but the firmware did nothing in that time");
    }
}
