package limbic.tools.rig;

import java.util.Optional;
import limbic.firmware.loop.Firmware;
import limbic.firmware.text.Durations;
import limbic.firmware.text.Words;
import limbic.hal.sim.SimulatedBoard;

/** Holds one run to a {@link ValueExpectation}. */
final class ValueCheck implements Observer {
    private final ValueExpectation expected;
    private long cycles;
    private boolean looked;
    private Optional<String> failure = Optional.empty();

    ValueCheck(ValueExpectation expected) {
        this.expected = expected;
    }

    @Override
    public void see(long elapsedMillis, Firmware firmware, SimulatedBoard board) {
        boolean sampled = firmware.cycles() != cycles && firmware.cycles() > 0;
        cycles = firmware.cycles();
        if (!sampled
                || failure.isPresent()
                || elapsedMillis < expected.fromMillis()
                || elapsedMillis > expected.toMillis()) {
            return;
        }
        looked = true;
        double value = expected.valueIn(firmware.pipeline());
        if (!(value >= expected.least() && value <= expected.most())) {
            failure = Optional.of(expected.claim() + ", but "
                    + (Double.isNaN(value) ? "had no value" : "read " + Words.number(value)) + " at "
                    + Durations.format(elapsedMillis));
        }
    }

    Optional<String> failure() {
        return looked ? failure : Optional.of(expected.claim() + ", but no sample fell in that time");
    }
}
