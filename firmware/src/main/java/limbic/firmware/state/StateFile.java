package limbic.firmware.state;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** Some parts, and the file that they are saved to. */
public final class StateFile {
    private final Generations generations;
    private final StateImage image;
    private int savedHash;

    public StateFile(Generations generations, List<Part> parts) {
        this.generations = generations;
        image = new StateImage(parts);
    }

    /** As {@link StateImage#capture}. */
    public void capture() {
        image.capture();
    }

    /** Saves the last capture, unless the file holds it already. */
    public void write() throws IOException {
        ByteBuffer sealed = image.sealed();
        int hash = sealed.hashCode();
        if (hash != savedHash) {
            savedHash = 0;
            generations.save(sealed);
            savedHash = hash;
        }
    }

    public String path() {
        return generations.path();
    }

    public int bytes() {
        return image.bytes();
    }
}
