package limbic.firmware.anomaly;

/** How many samples all parts of a detector learn from. It is cut for a mode that a machine is seldom in. */
final class LearningTime {
    long samples;

    LearningTime(long samples) {
        this.samples = samples;
    }
}
