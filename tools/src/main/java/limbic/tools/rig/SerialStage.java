package limbic.tools.rig;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import limbic.firmware.text.Durations;
import limbic.hal.HardwareException;
import limbic.hal.SerialLine;
import limbic.hal.device.Device;
import limbic.hal.linux.LinuxBoard;
import limbic.hal.protocol.LineDecoder;
import limbic.hal.protocol.SerialListener;
import limbic.tools.show.CsvOutput;
import limbic.tools.sim.Signal;
import org.jspecify.annotations.Nullable;

/** The rig's end of a {@link RigLink}: a real port with a board behind it, or a pty with a firmware process. */
final class SerialStage extends RealTimeStage {
    private static final long PATIENCE_NANOS = 30_000_000_000L;

    private final Deque<Closeable> opened = new ArrayDeque<>();
    private final SerialLine line;
    private final Device reports;
    private final int subjects;
    private long heardMillis;

    SerialStage(Scenario scenario, List<Signal> signals, Timeline timeline, @Nullable String port)
            throws IOException, HardwareException {
        super(scenario, signals, timeline);
        subjects = Subject.all(config).size();
        try {
            line = new LinuxBoard().openSerial(RigLink.settings(port != null ? port : cable()));
            reports = new SerialListener(line, new LineDecoder(LineDecoder.positions(subjects)));
            opened.push(reports::close);
            if (port == null) {
                opened.push(Subprocess.firmware(
                        scenario.configFile(),
                        folder,
                        "--bench",
                        folder.resolve("far").toString(),
                        "--simulate-pins"));
            }
            awaitFirstReport();
        } catch (IOException | HardwareException e) {
            close();
            throw e;
        }
    }

    private String cable() throws IOException {
        Path near = folder.resolve("near");
        Path far = folder.resolve("far");
        Subprocess socat =
                new Subprocess(List.of("socat", "pty,raw,echo=0,link=" + near, "pty,raw,echo=0,link=" + far));
        opened.push(socat);
        socat.await(() -> Files.exists(near) && Files.exists(far));
        return near.toString();
    }

    private void awaitFirstReport() throws IOException {
        long deadlineNanos = System.nanoTime() + PATIENCE_NANOS;
        do {
            if (System.nanoTime() - deadlineNanos > 0) {
                throw new IOException(
                        "no firmware answers on the line: start 'limbic run CONFIG --bench PORT' on the board");
            }
            feed(0);
            LockSupport.parkNanos(20_000_000L);
            reports.poll(0, 0);
        } while (Double.isNaN(reports.take(0)));
    }

    private void feed(long elapsedMillis) {
        byte[] bytes = IntStream.range(0, config.sensors().size())
                .mapToObj(sensor -> CsvOutput.number(reading(sensor, elapsedMillis)) + ",")
                .collect(joining("", "\n", "\n"))
                .getBytes(US_ASCII);
        line.write(bytes, bytes.length);
    }

    @Override
    void tick(long elapsedMillis) throws IOException {
        feed(elapsedMillis);
        reports.poll(0, 0);
        for (int s = 0; s < subjects; s++) {
            double state = reports.take(s);
            if (!Double.isNaN(state)) {
                timeline.observe(elapsedMillis, s, state > 0);
                heardMillis = elapsedMillis;
            }
        }
        if (elapsedMillis - heardMillis > 3 * Durations.SECOND) {
            throw new IOException("the firmware stopped reporting at " + Durations.format(heardMillis));
        }
    }

    @Override
    public void close() throws IOException {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
        super.close();
    }
}
