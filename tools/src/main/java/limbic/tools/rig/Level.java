package limbic.tools.rig;

/** How much of the real system a scenario runs on. */
public enum Level {
    /** In process, on a simulated board and a stepped clock. */
    STEPPED,
    /** In real time, against another process or a real board, fed over a serial line. */
    SERIAL,
    /** In real time, with the real drivers, inside the virtual board. */
    KERNEL
}
