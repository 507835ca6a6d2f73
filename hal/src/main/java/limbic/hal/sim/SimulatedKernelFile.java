package limbic.hal.sim;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.function.DoubleSupplier;
import limbic.hal.KernelFile;

/** A file with one number, or a 1-Wire thermometer's two lines. */
public final class SimulatedKernelFile implements KernelFile {
    private final byte[] beforeTemperature =
            "72 01 4b 46 7f ff 0e 10 57 : crc=57 YES\n72 01 4b 46 7f ff 0e 10 57 t=".getBytes(US_ASCII);
    private final TextBuffer text = new TextBuffer(128);
    private final boolean oneWire;
    private final DoubleSupplier value;
    private boolean present = true;

    public SimulatedKernelFile(boolean oneWire, DoubleSupplier value) {
        this.oneWire = oneWire;
        this.value = value;
    }

    public void present(boolean isPresent) {
        present = isPresent;
    }

    @Override
    public int read(byte[] bytes) {
        text.clear();
        if (oneWire) {
            text.bytes(beforeTemperature).decimal(1000 * value.getAsDouble(), 0);
        } else {
            text.decimal(value.getAsDouble(), 3);
        }
        System.arraycopy(text.character('\n').array(), 0, bytes, 0, text.length());
        return present ? text.length() : -1;
    }
}
