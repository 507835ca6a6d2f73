package limbic.firmware.journal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import limbic.firmware.state.Disk;
import limbic.firmware.state.Envelope;

/** The format {@code LIMBHIST}: a block that names the channels, and then a block of rows for each write. */
final class HistoryFile {
    private static final Envelope ENVELOPE = new Envelope("LIMBHIST", 1, "history file");

    final List<Channel> channels = new ArrayList<>();

    private final ByteBuffer file;
    private final String path;
    private final Consumer<String> warnings;
    private int figures;

    /** One that has gone, or whose head is not whole, has no channels. */
    HistoryFile(Disk disk, String name, Consumer<String> warnings) throws IOException {
        this.warnings = warnings;
        path = disk.pathOf(name);
        file = ByteBuffer.wrap(disk.exists(name) ? disk.read(name) : new byte[0]);
        nextBlock().ifPresent(head -> {
            figures = head.getInt();
            while (head.hasRemaining()) {
                channels.add(new Channel(Envelope.text(head), Envelope.text(head)));
            }
        });
    }

    /** After damage it goes on at the next block's name. A power cut may have torn the last, which is no damage. */
    private Optional<ByteBuffer> nextBlock() {
        int start = file.position();
        try {
            return Optional.of(ENVELOPE.open(Envelope.block(file), path));
        } catch (BufferUnderflowException | Envelope.Damaged e) {
            int next = new String(file.array(), ISO_8859_1).indexOf(ENVELOPE.magic(), start + Integer.BYTES + 1);
            file.position(next < 0 ? file.limit() : next - Integer.BYTES);
            if (next >= 0) {
                warnings.accept(path + " is damaged, so some of its rows are missing");
            }
            return Optional.empty();
        }
    }

    /** Where each wanted channel is among those that there are, or -1. */
    static int[] places(List<Channel> wanted, List<Channel> there) {
        List<String> keys = there.stream().map(Channel::key).toList();
        return wanted.stream().mapToInt(channel -> keys.indexOf(channel.key())).toArray();
    }

    /** Once, in the order of their writing. */
    void read(List<Channel> wanted, Consumer<Row> visitor) {
        int[] places = places(wanted, channels);
        float[] all = new float[Row.FIGURES * channels.size()];
        while (figures > 0 && file.hasRemaining()) {
            ByteBuffer rows = nextBlock().orElse(ByteBuffer.allocate(0));
            while (rows.hasRemaining()) {
                long epochMillis = rows.getLong();
                for (int at = 0; at < all.length; at++) {
                    all[at] = figures == Row.FIGURES || at % Row.FIGURES == 0 ? rows.getFloat() : all[at - 1];
                }
                visitor.accept(new Row(epochMillis, all).select(places));
            }
        }
    }

    /** {@code figures} is 3 for minutes, and 1 for samples. */
    static void add(GrowingFile file, List<Channel> channels, int figures, List<Row> rows) throws IOException {
        ByteArrayOutputStream blocks = new ByteArrayOutputStream();
        if (file.length() == 0) {
            ByteArrayOutputStream names = new ByteArrayOutputStream();
            for (Channel channel : channels) {
                names.writeBytes(Envelope.encode(channel.name()));
                names.writeBytes(Envelope.encode(channel.unit()));
            }
            seal(begin(Integer.BYTES + names.size()).putInt(figures).put(names.toByteArray()), blocks);
        }
        ByteBuffer content = begin(rows.size() * rowBytes(channels.size(), figures));
        for (Row row : rows) {
            content.putLong(row.epochMillis());
            for (int at = 0; at < row.figures().length; at += Row.FIGURES / figures) {
                content.putFloat(row.figures()[at]);
            }
        }
        seal(content, blocks);
        file.add(blocks.toByteArray());
    }

    static int rowBytes(int channels, int figures) {
        return Long.BYTES + Float.BYTES * figures * channels;
    }

    private static ByteBuffer begin(int contentBytes) {
        return ENVELOPE.begin(ByteBuffer.allocate(Envelope.overheadBytes() + contentBytes));
    }

    private static void seal(ByteBuffer block, ByteArrayOutputStream blocks) {
        byte[] sealed = Envelope.seal(block).array();
        blocks.writeBytes(
                ByteBuffer.allocate(Integer.BYTES).putInt(sealed.length).array());
        blocks.writeBytes(sealed);
    }
}
