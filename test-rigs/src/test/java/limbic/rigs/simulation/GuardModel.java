package limbic.rigs.simulation;

import java.util.List;

/** Which loads a peak guard must shed, and which it must let run, from one start on. Between the two it may choose. */
final class GuardModel {
    private static final long REACTION = 5000;
    private static final long LEAST_CUT = 30_000;

    private final BoardModel board;
    private final int place;
    private final Setup.Trigger trigger;
    private final List<Integer> shed;
    private final boolean[] planned;
    private final long[] lastRan;
    private long seen;

    GuardModel(BoardModel board, int place) {
        this.board = board;
        this.place = place;
        trigger = board.setup.alarms().get(place).trigger();
        shed = trigger.guard().shed();
        planned = new boolean[board.setup.outputs().size()];
        lastRan = new long[planned.length];
    }

    /** The power of all its loads. */
    double loads() {
        return shed.stream().mapToDouble(this::load).sum();
    }

    private double load(int output) {
        return board.setup.outputs().get(output).load();
    }

    /** In a cycle with a reading. Without one, the plan stays as it is. */
    void check(Sight sight, DemandModel demand) {
        seen += board.setup.period();
        double cap = sight.cap(place);
        long left = demand.left();
        double value = sight.value(trigger.sensor());
        Bounds reserve = reserve(value, demand.highest(), cap);
        double mostFree = cap * trigger.time() - demand.energy().least() - reserve.least() * left;
        double leastFree = cap * trigger.time() - demand.energy().most() - (reserve.most() + loads()) * left;
        boolean aboveIsShed = false;
        for (int rank = shed.size() - 1; rank >= 0; rank--) {
            int output = shed.get(rank);
            boolean justCut = wasJustCut(sight, output);
            boolean mayBeIdle = !planned[output] && value < load(output) / 4;
            planned[output] = sight.plansToShed(place, output);
            double reaction = load(output) * Math.max(REACTION, board.setup.period() / 2);
            boolean noRoom = load(output) * Math.min(left, board.setup.period()) + reaction > mostFree + 1;
            boolean room = reaction < leastFree && reserve.most() + loads() < trigger.above();
            boolean mustShed = (noRoom || aboveIsShed) && !mayBeIdle;
            if (planned[output] ? room && !aboveIsShed && !justCut : mustShed) {
                throw new Violation(
                        "the guard " + (planned[output] ? "sheds" : "spares") + " o" + output,
                        "pin = " + board.setup.outputs().get(output).pin() + ", shows = '"
                                + (planned[output] ? "none" : "shed") + "'");
            }
            aboveIsShed |= planned[output];
            mostFree -= value >= loads() ? load(output) * left : 0;
        }
    }

    /** Only cycles with a reading count, and the pin is seen after this one. */
    private boolean wasJustCut(Sight sight, int output) {
        boolean ran = sight.isHigh(output) != board.setup.outputs().get(output).activeHigh();
        lastRan[output] = ran || !planned[output] ? seen : lastRan[output];
        return planned[output] && seen - lastRan[output] <= LEAST_CUT + board.setup.period();
    }

    /** It is never less than what the rest of the house draws now. */
    private Bounds reserve(double value, double highest, double cap) {
        double fixed = trigger.guard().reserve();
        return Double.isNaN(fixed)
                ? new Bounds(Math.max(trigger.above() / 2, value - loads()), Math.max(cap / 2, 2 * highest))
                : new Bounds(Math.max(fixed, value - loads()), Math.max(fixed, highest));
    }

    boolean plansToShed(int output) {
        return planned[output];
    }
}
