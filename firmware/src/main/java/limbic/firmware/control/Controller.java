package limbic.firmware.control;

import java.util.List;
import limbic.firmware.signal.Moment;
import limbic.firmware.state.Part;

/** Plans what outputs should do. Only the loop thread calls it, and after start-up it allocates nothing. */
public interface Controller extends Requester {
    /** Once a cycle, after the forecasts and before the alarms. */
    void update(Moment now);

    /** What outlasts a restart. {@code board} keeps a simulated board's state from a real one. */
    List<Part> running(String board);
}
