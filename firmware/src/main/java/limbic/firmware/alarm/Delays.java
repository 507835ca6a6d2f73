package limbic.firmware.alarm;

import limbic.firmware.learn.State;
import limbic.firmware.state.Persistent;

/** An alarm's running delays. */
final class Delays implements Persistent {
    final Delay on = new Delay();
    final Delay off = new Delay();

    /** Of a fault beyond those for which it stands. */
    final Delay further = new Delay();

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        on.exchange(state);
        off.exchange(state);
        further.exchange(state);
    }
}
