package limbic.firmware.alarm;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import limbic.firmware.learn.State;
import limbic.firmware.signal.Health;
import limbic.firmware.signal.Moment;
import limbic.firmware.signal.Sensor;
import limbic.firmware.state.Part;
import limbic.firmware.state.Persistent;

/** A {@link FaultTrigger} at work. Each sensor that fails is a fault of its own. */
final class FaultCondition implements Condition, Persistent {
    private static final int NONE = -1;

    private final int[] places;
    private final Sensor[] watched;
    private final boolean[] announced;
    private int blamed;
    private boolean further;

    FaultCondition(List<Integer> sensors, List<Sensor> all) {
        places = sensors.stream().mapToInt(Integer::intValue).toArray();
        watched = sensors.stream().map(all::get).toArray(Sensor[]::new);
        announced = new boolean[places.length];
    }

    @Override
    public Verdict evaluate(Moment now, boolean active, Finding finding) {
        int failed = watched[blamed].health().failed() ? blamed : NONE;
        int unannounced = NONE;
        boolean waiting = false;
        for (int s = 0; s < watched.length; s++) {
            boolean fails = watched[s].health().failed();
            failed = fails && failed == NONE ? s : failed;
            unannounced = fails && !announced[s] && unannounced == NONE ? s : unannounced;
            waiting |= watched[s].health() == Health.WAITING;
        }
        // One that fails again while the alarm's off_delay runs is the same fault.
        if (failed != NONE || !active) {
            forgetRecovered();
        }
        further = unannounced != NONE;
        blamed = further ? unannounced : failed != NONE ? failed : active ? blamed : 0;
        finding.set(watched[blamed].value(), places[blamed], Finding.NO_LEAD);
        return failed != NONE ? Verdict.MET : waiting ? Verdict.WAITING : Verdict.CLEAR;
    }

    private void forgetRecovered() {
        for (int s = 0; s < watched.length; s++) {
            announced[s] &= watched[s].health() != Health.OK;
        }
    }

    @Override
    public boolean hasAFurtherFault() {
        return further;
    }

    @Override
    public void announce() {
        for (int s = 0; s < watched.length; s++) {
            announced[s] |= watched[s].health().failed();
        }
    }

    @Override
    public List<Part> running(String owner) {
        String names =
                Stream.of(watched).map(sensor -> "\n" + sensor.spec().name()).collect(joining());
        return List.of(new Part("faults\t" + owner + names, this));
    }

    @Override
    public int revision() {
        return 1;
    }

    @Override
    public void exchange(State state, int revision) {
        for (int s = 0; s < announced.length; s++) {
            announced[s] = state.exchange(announced[s]);
        }
    }
}
