package limbic.tools.probe;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import limbic.firmware.device.SerialProtocol;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;
import limbic.hal.device.Readings;
import limbic.hal.protocol.Decoder;
import limbic.tools.show.CsvOutput;

/** Prints what the firmware's own decoders make of some bytes, with a column for every field in the first of them. */
public final class Listing {

    private final Decoder decoder;
    private final Readings readings;
    private final CsvOutput out;
    private long good;
    private long bad;

    /** Prints the header. It is then to be given all of the bytes, the sample's too. */
    public Listing(SerialProtocol protocol, byte[] sample, CsvOutput out) {
        this.out = out;
        SerialProtocol.Survey survey = protocol.survey(sample);
        List<String> names = survey.fields();
        decoder = survey.decoder();
        if (names.isEmpty()) {
            throw new InputException(
                    Recognition.isEncrypted(sample)
                            ? "the meter encrypts its telegrams: ask the grid operator for its key,"
                                    + " and give that as --key-file"
                            : "nothing there reads as " + protocol.messages
                                    + ": leave out --protocol, --baud and --framing to have them found");
        }
        readings = new Readings(names.size());
        out.row(names);
    }

    public void accept(byte[] bytes, int length) {
        for (int i = 0; i < length; i++) {
            Decoder.Outcome outcome = decoder.accept(bytes[i], readings);
            bad += outcome == Decoder.Outcome.BAD ? 1 : 0;
            if (outcome == Decoder.Outcome.GOOD) {
                good++;
                out.row(IntStream.range(0, decoder.channels())
                        .mapToObj(channel -> CsvOutput.number(readings.take(channel)))
                        .toList());
            }
        }
    }

    /** Bytes were lost. */
    public void interrupt() {
        decoder.resynchronise();
    }

    public Optional<String> trouble() {
        return Optional.ofNullable(decoder.trouble());
    }

    public String summary() {
        return Words.count(good, "good message") + ", " + bad + " dropped."
                + trouble().map(why -> " But " + why + ".").orElse("");
    }
}
