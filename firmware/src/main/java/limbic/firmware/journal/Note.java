package limbic.firmware.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import limbic.firmware.state.Disk;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Json;

/** A small file of JSON beside the journal, which is replaced whole or not at all. */
public record Note(Disk disk, String name) {
    /** Empty if there is none that can be read. */
    public Map<String, Object> read() {
        try {
            return Json.readObject(new String(disk.read(name), UTF_8));
        } catch (IOException | InputException none) {
            return Map.of();
        }
    }

    public void write(Map<String, ?> content) throws IOException {
        String draft = name + ".new";
        disk.write(draft, ByteBuffer.wrap(Json.write(content).getBytes(UTF_8)));
        disk.sync(draft);
        disk.rename(draft, name);
        disk.syncFolder();
    }
}
