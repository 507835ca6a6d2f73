package limbic.tools.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import limbic.firmware.api.Event;
import limbic.firmware.api.Service;
import limbic.firmware.config.Config;
import limbic.firmware.config.ConfigReader;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.config.WebSpec;
import limbic.firmware.journal.Archive;
import limbic.firmware.link.mqtt.Mqtt;
import limbic.firmware.link.web.Web;
import limbic.firmware.text.InputException;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
import limbic.firmware.toml.TomlFile;
import limbic.hal.HardwareException;
import limbic.hal.linux.SystemClock;
import limbic.tools.demo.Demo;
import limbic.tools.demo.DemoStory;
import limbic.tools.demo.PlantDemo;
import limbic.tools.demo.Show;
import limbic.tools.report.DemoReport;
import limbic.tools.report.EstimateTrace;
import limbic.tools.rig.MemoryDisk;
import limbic.tools.show.Progress;
import limbic.tools.sim.World;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "demo", description = "Runs the firmware on a simulated house or plant, faster than real time.")
final class DemoCommand extends BaseCommand {
    private static final List<String> PLACES = List.of("home", "plant");

    @Parameters(
            paramLabel = "home|plant",
            arity = "0..1",
            description = "A house that saves money, or a pump whose thermometer is unplugged. Default: home.")
    String place = "home";

    @Option(
            names = "--mqtt",
            paramLabel = "URL",
            description = "Publish to this broker too, such as tcp://127.0.0.1:1883.")
    @Nullable
    String brokerUrl;

    @Option(
            names = "--serve",
            paramLabel = "HOST:PORT",
            arity = "0..1",
            fallbackValue = "127.0.0.1:8080",
            description = "Then go on, and show the live page until stopped. The default is ${FALLBACK-VALUE}.")
    @Nullable
    String listen;

    @Mixin
    ReportOption report;

    @Override
    void run() throws IOException, HardwareException, InterruptedException {
        if (!PLACES.contains(place)) {
            throw new InputException(Words.unknown("demo", place, PLACES));
        }
        report.check(null);
        if (place.equals("plant")) {
            PlantDemo plant = new PlantDemo(config("demo-plant"));
            show(plant, served -> runDays(plant, served));
        } else {
            Demo home = new Demo(config("demo"));
            show(home, served -> runWeeks(home, served));
        }
    }

    private static Config config(String name) throws IOException {
        return ConfigReader.read(TomlFile.parse(Configs.bundled(name), name), World.signalNames());
    }

    private void show(Show demo, Consumer<Event.Listener> story) throws IOException, InterruptedException {
        ThrottledLog warnings = new ThrottledLog(new SystemClock(), err()::println);
        List<Service> services = new ArrayList<>();
        List<Event.Listener> heard = new ArrayList<>();
        if (brokerUrl != null) {
            services.add(new Mqtt(demo.firmware(), MqttSpec.forDemo(brokerUrl), warnings));
        }
        if (listen != null) {
            Archive archive = new Archive(demo.firmware(), new MemoryDisk(), new MemoryDisk(), Map.of(), warnings);
            // A thread of its own could not keep up with the stepped clock.
            demo.firmware().pipeline().listen(now -> {
                archive.tick();
                archive.write(false);
            });
            heard.add(archive::on);
            // It is all made up, so there is nothing to hide.
            Web web = new Web(demo.firmware(), archive, WebSpec.at(listen).madePublic(), warnings);
            web.listen();
            services.add(web);
        }
        for (Service service : services) {
            service.start();
            heard.add(service::on);
        }
        Event.Listener served = event -> heard.forEach(listener -> listener.on(event));
        try {
            story.accept(served);
            if (listen != null) {
                out().println("\nIt goes on at http://" + listen + "/, " + Show.LIVE_SPEED
                        + " times faster than real time. Ctrl-C stops it.");
                demo.runOn(served);
            }
        } finally {
            demo.firmware().close();
        }
        for (Service service : services) {
            service.close();
        }
    }

    private void runDays(PlantDemo demo, Event.Listener served) {
        EstimateTrace trace = new EstimateTrace(demo, demo.firmware().config().board());
        demo.run(trace::row, served);
        out().println(demo.text().stripTrailing());
        report.write(() -> trace.page(demo));
    }

    private void runWeeks(Demo demo, Event.Listener served) {
        DemoReport heard = new DemoReport(demo);
        out().println(DemoStory.wrapped(DemoStory.OPENING));
        try (Progress progress = new Progress(err(), "Six weeks")) {
            demo.run(served, heard, progress);
        }
        heard.stop();
        DemoStory story = new DemoStory(demo);
        out().println(story.text());
        report.write(() -> heard.page(story));
    }
}
