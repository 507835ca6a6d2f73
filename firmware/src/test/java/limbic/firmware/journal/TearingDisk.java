package limbic.firmware.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import limbic.firmware.state.Disk;

/** Loses power after so many more bytes have been written. What was not synced is then any length, or zeros. */
final class TearingDisk implements Disk {
    final Map<String, byte[]> files = new TreeMap<>();
    long bytesLeft = Long.MAX_VALUE;

    /** Of 4 KiB, as a card is written. */
    long blocksWritten;

    private final Map<String, Integer> synced = new HashMap<>();
    private final Set<String> listed = new HashSet<>();

    void cutPower(Random random) {
        files.keySet().removeIf(name -> !listed.contains(name) && random.nextBoolean());
        files.replaceAll((name, bytes) -> {
            int sure = Math.min(bytes.length, synced.getOrDefault(name, 0));
            byte[] kept = Arrays.copyOf(bytes, sure + random.nextInt(bytes.length - sure + 1));
            return random.nextBoolean() ? kept : Arrays.copyOf(kept, bytes.length);
        });
        bytesLeft = Long.MAX_VALUE;
    }

    long bytes() {
        return files.values().stream().mapToLong(file -> file.length).sum();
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
    public byte[] read(String name) throws IOException {
        if (!exists(name)) {
            throw new NoSuchFileException(name);
        }
        return files.get(name);
    }

    @Override
    public void write(String name, ByteBuffer bytes) throws IOException {
        append(name, 0, bytes);
    }

    @Override
    public void append(String name, long keptBytes, ByteBuffer bytes) throws IOException {
        int count = (int) Math.min(bytesLeft, bytes.remaining());
        byte[] longer = Arrays.copyOf(files.getOrDefault(name, new byte[0]), (int) keptBytes + count);
        bytes.get(longer, (int) keptBytes, count);
        files.put(name, longer);
        synced.merge(name, (int) keptBytes, Math::min);
        blocksWritten += (longer.length + 4095) / 4096 - keptBytes / 4096;
        bytesLeft -= count;
        requirePower();
    }

    private void requirePower() throws IOException {
        if (bytesLeft == 0) {
            throw new IOException("Input/output error");
        }
    }

    @Override
    public void sync(String name) throws IOException {
        requirePower();
        synced.put(name, files.get(name).length);
    }

    @Override
    public void rename(String from, String to) {
        files.put(to, files.remove(from));
        synced.put(to, synced.remove(from));
    }

    @Override
    public void delete(String name) {
        files.remove(name);
    }

    @Override
    public Map<String, Long> list() {
        return files.entrySet().stream()
                .collect(Collectors.toMap(Map.Entry::getKey, file -> (long) file.getValue().length));
    }

    @Override
    public void syncFolder() {
        listed.addAll(files.keySet());
    }
}
