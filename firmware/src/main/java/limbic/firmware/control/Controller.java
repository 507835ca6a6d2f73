package limbic.firmware.control;

import java.util.List;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.ReadingGroup;
import limbic.firmware.state.Part;

/**
 * Plans what outputs should do, or supplies sensors. Only the loop calls it, and after start-up it allocates nothing.
 */
public interface Controller extends Requester {
    /** Once a cycle, before the forecasts: updates the sensors that it supplies. */
    default void measure(Moment now) {}

    /** Once a cycle, after the forecasts and before the alarms. */
    default void update(Moment now) {}

    /** What outlasts a restart. {@code board} keeps a simulated board's state from a real one. */
    default List<Part> running(String board) {
        return List.of();
    }

    /** Those that it plans. */
    default List<Load> loads() {
        return List.of();
    }

    default List<ReadingGroup> readings() {
        return List.of();
    }

    @Override
    default List<Integer> outputs() {
        return List.of();
    }

    @Override
    default Request request(int output) {
        return Request.NONE;
    }
}
