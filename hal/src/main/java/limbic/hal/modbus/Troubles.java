package limbic.hal.modbus;

/** Why a request gave no data, in words that are made beforehand. */
record Troubles(String refusal, String failure, String silence) {
    /** {@code wanted} names what is asked for, and {@code keys} what the user may have got wrong about it. */
    static Troubles of(int unit, String wanted, String keys) {
        return new Troubles(
                "unit " + unit + " has no " + wanted + ": check " + keys,
                "unit " + unit + " says that it is busy or broken",
                "unit " + unit + " does not answer for " + wanted + ": check unit_id, " + keys
                        + ", and the line's settings or the host");
    }

    String after(Reply reply) {
        return reply == Reply.REFUSAL ? refusal : reply == Reply.FAILURE ? failure : silence;
    }
}
