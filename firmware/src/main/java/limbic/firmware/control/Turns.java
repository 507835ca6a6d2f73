package limbic.firmware.control;

import limbic.firmware.signal.Moment;

/** Shares the room under a cap. Loads take turns, rather than have a guard cut each of them again and again. */
final class Turns {
    private final Load[] loads;
    private final Load[] queue;
    private final Prospect prospect;

    Turns(Load[] loads, Prospect prospect) {
        this.loads = loads;
        this.prospect = prospect;
        queue = loads.clone();
    }

    /** Lets each load have its wish or not. {@code houseNet} is NaN without a meter. */
    void give(Moment now, double houseNet) {
        double taken = 0;
        for (int l = 0; l < loads.length; l++) {
            taken += loads[l].relay.isHeldOn() ? loads[l].claim() : 0;
            int place = l;
            for (; place > 0 && rank(queue[place - 1]) > rank(loads[l]); place--) {
                queue[place] = queue[place - 1];
            }
            queue[place] = loads[l];
        }
        for (Load load : queue) {
            boolean held = load.relay.isHeldOn();
            load.decide(now, held || !load.wish().runs() || (fits(load, taken, houseNet) && !wouldBlockAnother(load)));
            taken += !held && load.motive().runs() ? load.claim() : 0;
        }
    }

    /** First one that must not be broken off, then one that is wanted now, then by deadline those that are late. */
    private static long rank(Load load) {
        if (load.wish() == Motive.PIECE) {
            return 0;
        }
        if (load.wish() == Motive.BOOST || load.wish() == Motive.MINIMUM) {
            return 1;
        }
        return load.wish() == Motive.DEADLINE ? load.deadlineMillis() : Long.MAX_VALUE;
    }

    /** One alone, and a piece that has begun, are left to the guard, if that can see the house. */
    private boolean fits(Load load, double taken, double houseNet) {
        return Double.isNaN(houseNet)
                ? prospect.share(0, load.claim(), taken) == 1
                : taken == 0 || load.wish() == Motive.PIECE || houseNet + taken + load.claim() <= prospect.cap();
    }

    /**
     * A piece does not begin while another load, which may not fit beside it, cannot wait for its end and some more.
     */
    private boolean wouldBlockAnother(Load load) {
        if (!prospect.hasACap() || !load.spec().need().inOnePiece() || rank(load) <= 1) {
            return false;
        }
        boolean blocks = false;
        for (Load other : loads) {
            blocks |= other != load
                    && other.deadlineMillis() < rank(load)
                    && other.patienceMillis() < load.neededMillis() * 3 / 2
                    && !prospect.hasRoomFor(load.spec().power() + other.spec().power());
        }
        return blocks;
    }
}
