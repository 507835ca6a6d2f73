package limbic.firmware.state;

import java.nio.ByteBuffer;
import limbic.firmware.learn.State;
import limbic.firmware.text.InputException;

/** One part's state, as a file holds it. */
public final class StoredSection {
    private final int revision;
    private final byte[] bytes;

    public StoredSection(int revision, byte[] bytes) {
        this.revision = revision;
        this.bytes = bytes;
    }

    public int revision() {
        return revision;
    }

    public ByteBuffer bytes() {
        return ByteBuffer.wrap(bytes).asReadOnlyBuffer();
    }

    /**
     * Restores a part, through a migration if need be. Returns false, and leaves it alone, if the size is not its own.
     *
     * @throws InputException if a newer release wrote it
     */
    public boolean restore(Part part) {
        Persistent owner = part.owner();
        if (revision > owner.revision()) {
            throw new InputException("the state has a section of revision " + revision
                    + ", from a newer release, and this one reads up to " + owner.revision()
                    + ": upgrade Limbic, or move the state away");
        }
        if (bytes.length != part.bytes(revision)) {
            return false;
        }
        owner.exchange(State.restoringFrom(ByteBuffer.wrap(bytes)), revision);
        if (revision < owner.revision()) {
            owner.migrate(revision);
        }
        return true;
    }
}
