package limbic.rigs.benchmark;

/** The least that a JVM can do. It stays, so that its memory can be read. */
final class Hello {
    private Hello() {}

    public static void main(String[] arguments) throws InterruptedException {
        System.err.println("hello");
        Thread.sleep(60_000);
    }
}
