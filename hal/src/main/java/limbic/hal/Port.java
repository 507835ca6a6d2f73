package limbic.hal;

/** Something that a {@link Board} opened and that must be given back. */
public interface Port extends AutoCloseable {
    /** Gives it back. It must not be used afterwards. */
    @Override
    void close();
}
