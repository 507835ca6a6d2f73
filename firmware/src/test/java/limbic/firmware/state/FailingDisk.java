package limbic.firmware.state;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Loses power at one chosen operation. What was not synced is then torn at one chosen byte. */
final class FailingDisk implements Disk {
    final Map<String, byte[]> files = new HashMap<>();
    final Set<String> unsynced = new HashSet<>();
    /** Sizes to list in place of the true ones. */
    final Map<String, Long> listedSizes = new HashMap<>();

    /** Whether a name has changed since the folder was synced. */
    boolean folderChanged;

    int operationsLeft = Integer.MAX_VALUE;

    private void operate() throws IOException {
        if (operationsLeft-- <= 0) {
            throw new IOException("No space left on device");
        }
    }

    void cutPower(int keptBytes) {
        unsynced.forEach(name -> files.computeIfPresent(name, (key, bytes) -> Arrays.copyOf(bytes, keptBytes)));
        unsynced.clear();
        operationsLeft = Integer.MAX_VALUE;
    }

    @Override
    public String pathOf(String name) {
        return name;
    }

    @Override
    public boolean exists(String name) {
        return files.containsKey(name);
    }

    @Override
    public byte[] read(String name) {
        return files.get(name);
    }

    @Override
    public void write(String name, ByteBuffer bytes) throws IOException {
        files.put(name, Arrays.copyOf(bytes.array(), bytes.limit()));
        unsynced.add(name);
        operate();
    }

    @Override
    public void append(String name, long keptBytes, ByteBuffer bytes) {
        throw new UnsupportedOperationException("state files are only replaced");
    }

    @Override
    public void sync(String name) throws IOException {
        operate();
        unsynced.remove(name);
    }

    @Override
    public void rename(String from, String to) throws IOException {
        operate();
        folderChanged = true;
        files.put(to, files.remove(from));
        if (unsynced.remove(from)) {
            unsynced.add(to);
        }
    }

    @Override
    public void delete(String name) throws IOException {
        operate();
        folderChanged = true;
        files.remove(name);
    }

    @Override
    public Map<String, Long> list() {
        Map<String, Long> sizes = new HashMap<>();
        files.forEach((name, bytes) -> sizes.put(name, listedSizes.getOrDefault(name, (long) bytes.length)));
        return sizes;
    }

    @Override
    public void syncFolder() throws IOException {
        operate();
        folderChanged = false;
    }
}
