package limbic.tools.table.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** A zip file, which is a workbook or holds one file. Its sizes are checked before anything is unpacked. */
record Archive(Path path, String name) {
    private static final long LARGEST_BYTES = 1L << 30;

    /** A workbook's texts and styles are held in memory, unlike its sheets. */
    private static final long LARGEST_HELD_BYTES = 24 << 20;

    private static final int MOST_ENTRIES = 1000;

    /** Returns the one file that it holds, or nothing if it is a workbook. */
    Optional<Path> unpack() throws IOException {
        // Every byte is a character of this, whatever the names are written in.
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > MOST_ENTRIES) {
                throw new InputException(name + " holds more than the limit of 1,000 files");
            }
            List<? extends ZipEntry> entries = zip.stream()
                    .filter(entry -> !entry.isDirectory() && !entry.getName().matches("__MACOSX/.*|.*\\.DS_Store"))
                    .toList();
            if (entries.stream().mapToDouble(ZipEntry::getSize).sum() > LARGEST_BYTES) {
                throw new InputException(name + " unpacks to more than the limit of 1 GiB: export a shorter time");
            }
            if (zip.getEntry("[Content_Types].xml") != null) {
                checkWorkbook(zip, entries);
                return Optional.empty();
            }
            if (entries.size() != 1) {
                throw new InputException(
                        zip.getEntry("mimetype") != null
                                ? name + " is an OpenDocument file: save the sheet as xlsx or CSV"
                                : name + " holds " + Words.count(entries.size(), "file")
                                        + ": unpack it, and give one of "
                                        + Words.list(entries.stream()
                                                .map(ZipEntry::getName)
                                                .toList()));
            }
            Path file = Scratch.file();
            try (OutputStream out = Files.newOutputStream(file)) {
                copy(zip, entries.get(0), out);
            }
            return Optional.of(file);
        } catch (ZipException | IllegalArgumentException e) {
            throw new InputException(name + " is a zip archive that is damaged or has a password: unpack it yourself");
        }
    }

    private void checkWorkbook(ZipFile zip, List<? extends ZipEntry> entries) throws IOException {
        for (ZipEntry entry : entries) {
            if (entry.getSize() > LARGEST_HELD_BYTES
                    && !entry.getName().matches(".*/(worksheets|media)/.*|.*calcChain.*")) {
                throw new InputException(
                        name + " has more than the limit of 24 MiB of texts or styles: save it as CSV");
            }
        }
        for (ZipEntry entry : entries) {
            copy(zip, entry, OutputStream.nullOutputStream());
        }
    }

    /** An entry may be larger than it says. */
    private static void copy(ZipFile zip, ZipEntry entry, OutputStream out) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long left = entry.getSize();
        try (InputStream in = zip.getInputStream(entry)) {
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                left -= count;
                if (left < 0) {
                    throw new ZipException("larger than it says");
                }
                out.write(buffer, 0, count);
            }
        }
    }
}
