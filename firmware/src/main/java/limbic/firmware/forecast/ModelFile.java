package limbic.firmware.forecast;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import limbic.firmware.forecast.model.Fitted;
import limbic.firmware.forecast.model.Settings;
import limbic.firmware.forecast.model.Shape;
import limbic.firmware.learn.State;
import limbic.firmware.state.Envelope;
import limbic.firmware.text.InputException;

/** A model that was fitted in batch, with the settings that it was fitted under. */
public final class ModelFile {
    private static final Envelope ENVELOPE = new Envelope("LIMBMODL", 1, "model file");

    private ModelFile() {}

    public static byte[] encode(Settings settings) {
        Fitted fitted = settings.fitted().orElseThrow();
        Fitted.Coverage coverage = fitted.coverage();
        byte[] description = Envelope.encode(settings.describe());
        int coverageBytes = 3 * Integer.BYTES + Long.BYTES;
        ByteBuffer buffer = ByteBuffer.allocate(Envelope.overheadBytes()
                + description.length
                + coverageBytes
                + Float.BYTES * fitted.bounds().length
                + Integer.BYTES
                + fitted.learners().length);
        ENVELOPE.begin(buffer).put(description);
        buffer.putInt(coverage.signals())
                .putLong(coverage.stepMillis())
                .putInt(coverage.horizon())
                .putInt(coverage.features());
        State.savingTo(buffer).exchange(fitted.bounds());
        buffer.putInt(fitted.learners().length).put(fitted.learners());
        Envelope.seal(buffer);
        return buffer.array();
    }

    public static Settings read(Path file) {
        try {
            ByteBuffer content = ENVELOPE.open(Envelope.readBytes(file), file.toString());
            Settings settings = Models.parse(Envelope.text(content));
            Fitted.Coverage coverage =
                    new Fitted.Coverage(content.getInt(), content.getLong(), content.getInt(), content.getInt());
            float[] bounds = new float[2 * Math.max(1, Math.min(coverage.signals(), Shape.MOST_SIGNALS))];
            State.restoringFrom(content).exchange(bounds);
            return settings.with(new Fitted(coverage, bounds, Envelope.block(content), 0));
        } catch (IOException e) {
            throw InputException.of("read", file, e);
        } catch (Envelope.Damaged e) {
            throw new InputException(e.getMessage() + ": copy it again, or make it with 'limbic fit'");
        } catch (BufferUnderflowException e) {
            throw new InputException(file + " is damaged: it ends too soon");
        }
    }
}
