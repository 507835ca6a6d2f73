package limbic.firmware.loop;

import java.util.List;
import limbic.firmware.alarm.ButtonSpec;
import limbic.firmware.signal.Moment;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.InputPin;
import limbic.hal.chip.DigitalInputs;
import limbic.hal.device.Device;
import org.jspecify.annotations.Nullable;

/** A button's pin, which is tried again while it cannot be claimed. Meanwhile it is like one that is stuck down. */
final class ButtonPin implements InputPin {
    private final Device line;
    private final Board board;
    private final boolean activeHigh;
    private final String name;
    private @Nullable String reported;

    ButtonPin(ButtonSpec spec, Board board) {
        this.board = board;
        activeHigh = spec.activeHigh();
        name = "button " + Words.quote(spec.name());
        line = DigitalInputs.open(
                board, List.of(new DigitalInputs.Line(spec.pin(), activeHigh ? Pull.DOWN : Pull.UP, false)));
    }

    @Override
    public boolean isHigh() {
        line.poll(board.monotonicClock().nanos(), Device.AT_NEXT_CYCLE);
        double level = line.take(0);
        return Double.isNaN(level) ? activeHigh : level > 0;
    }

    void reportTrouble(EventRing events, Moment now) {
        String trouble = line.trouble(0);
        if (trouble != null && !trouble.equals(reported)) {
            events.postTrouble(now, name, trouble);
        }
        reported = trouble;
    }

    @Override
    public void close() {
        line.close();
    }
}
