package limbic.firmware.service;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import limbic.firmware.config.BoardSpec;
import limbic.firmware.config.Config;
import limbic.firmware.config.HiddenLimits;
import limbic.firmware.journal.Archive;
import limbic.firmware.journal.Tutor;
import limbic.firmware.link.feed.Feeds;
import limbic.firmware.link.homeassistant.HomeAssistant;
import limbic.firmware.link.mqtt.Mqtt;
import limbic.firmware.link.mqtt.MqttSwitch;
import limbic.firmware.link.notify.HeartbeatCalls;
import limbic.firmware.link.notify.Notifier;
import limbic.firmware.link.socket.ControlServer;
import limbic.firmware.link.socket.ControlSocket;
import limbic.firmware.link.web.Web;
import limbic.firmware.loop.Firmware;
import limbic.firmware.loop.Pipeline;
import limbic.firmware.loop.StateParts;
import limbic.firmware.state.Checkpoint;
import limbic.firmware.state.Disk;
import limbic.firmware.state.SavedState;
import limbic.firmware.state.StateFolder;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
import limbic.hal.Board;
import limbic.hal.HardwareException;
import org.tinylog.Logger;

/**
 * Start-up in its order: the state folder, the models and their state, the devices, the pins, and then the services.
 */
public final class Launch {
    private Launch() {}

    /** Alarms matter more than anything beside them, so a disk or socket that fails is only logged. */
    public static Supervisor prepare(Config config, Board board) throws HardwareException, IOException {
        Pipeline pipeline = Pipeline.of(config);
        StateFolder folder = new StateFolder(config.state().folder());
        Firmware firmware;
        SavedState state;
        try {
            state = StateParts.on(folder, config, pipeline);
            report(state.restore(warning -> Logger.warn("{}", warning)), folder);
            firmware = Firmware.open(config, board, pipeline, state);
        } catch (HardwareException | RuntimeException e) {
            folder.close();
            throw e;
        }
        HiddenLimits.describe(config).forEach(line -> Logger.warn("{}", line));
        Supervisor supervisor = new Supervisor(firmware);

        ThrottledLog warnings = supervisor.warnings();
        if (!board.simulated() && config.board().clock() == BoardSpec.Clock.CONFIRMED) {
            supervisor.add(new DateCheck(firmware, Path.of("/")));
        }
        for (Checkpoint checkpoint : requireNonNull(firmware.checkpoints()).both()) {
            supervisor.add(new Saver(firmware, checkpoint, warnings));
        }
        Archive archive = keepRecords(supervisor, state);
        config.mqtt().ifPresent(spec -> supervisor.add(new Mqtt(firmware, spec, warnings)));
        config.mqtt().ifPresent(spec -> MqttSwitch.of(firmware, spec, warnings).forEach(supervisor::add));
        if (!config.feeds().isEmpty()) {
            supervisor.add(new Feeds(firmware, Archive.folder(config, "known"), warnings));
        }
        HomeAssistant.of(firmware, warnings).forEach(supervisor::add);
        Web.wanted(config.web()).ifPresent(spec -> supervisor.add(new Web(firmware, archive, spec, warnings)));
        String notifySocket = System.getenv("NOTIFY_SOCKET");
        if (notifySocket != null) {
            supervisor.add(new Systemd(notifySocket, firmware.executor(), warnings));
        }
        Path socket = config.board().socket().orElseGet(ControlSocket::usualPath);
        try {
            supervisor.add(new ControlServer(firmware, socket, warnings));
        } catch (IOException e) {
            Logger.warn(
                    "status, ack and shelve will not reach this firmware: set socket under [board],"
                            + " because {} cannot be used: {}",
                    socket,
                    e.getMessage());
        }
        return supervisor;
    }

    /** The journal, and the services that go by it. */
    private static Archive keepRecords(Supervisor supervisor, SavedState state) {
        Firmware firmware = supervisor.firmware();
        Config config = firmware.config();
        ThrottledLog warnings = supervisor.warnings();
        Archive archive = new Archive(
                firmware,
                Archive.folder(config, "journal"),
                Archive.folder(config, "history"),
                state.renamedAlarms(),
                warnings);
        supervisor.add(archive);
        supervisor.add(new Tutor(firmware, archive, state::isNew, warnings));
        config.messaging().notifiers().forEach(spec -> supervisor.add(new Notifier(firmware, archive, spec, warnings)));
        config.messaging().heartbeat().ifPresent(url -> supervisor.add(new HeartbeatCalls(firmware, url, warnings)));
        return archive;
    }

    private static void report(SavedState.Restored found, Disk disk) {
        if (found.restored() + found.retired() > 0) {
            Logger.info(
                    "restored {} of {} from {}{}",
                    found.restored(),
                    Words.count(found.learners(), "learner"),
                    disk.pathOf("state"),
                    found.revived() > 0 ? ", " + found.revived() + " of them from before an earlier edit" : "");
        }
        if (found.retired() > 0) {
            Logger.warn(
                    "the configuration has changed, so the state of {} no longer applies;"
                            + " undo the edit to have it back",
                    Words.count(found.retired(), "learner"));
        }
    }
}
