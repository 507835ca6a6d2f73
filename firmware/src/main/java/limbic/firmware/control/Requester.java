package limbic.firmware.control;

import java.util.List;

/** An alarm or a controller, as an {@link Arbiter} sees it. Only the loop thread calls it. */
public interface Requester {
    String name();

    /** The places of the outputs that it has a say in. This is for start-up. */
    List<Integer> outputs();

    /** What it asks of one of them now, whatever the others do. */
    Request request(int output);
}
