package limbic.firmware.link.notify;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import limbic.firmware.api.Service;
import limbic.firmware.config.NotifierSpec;
import limbic.firmware.journal.Archive;
import limbic.firmware.journal.Entry;
import limbic.firmware.link.HttpCall;
import limbic.firmware.link.RetryPause;
import limbic.firmware.loop.Firmware;
import limbic.firmware.state.Budget;
import limbic.firmware.text.Durations;
import limbic.firmware.text.InputException;
import limbic.firmware.text.ThrottledLog;
import limbic.firmware.text.Words;
import org.jspecify.annotations.Nullable;

/**
 * Follows the journal from a thread of its own, and tells one server of its alarms, in order, for as long as it takes.
 */
public final class Notifier implements Service {
    /** More that wait together become one summary. */
    private static final int MOST_SINGLY = 5;

    /** Against a flood, since ntfy.sh takes 250 a day. */
    private static final int BURST = 20;

    private static final long SUSTAINED_MILLIS = 8 * Durations.MINUTE;

    private static final long HOUR_NANOS = Durations.HOUR * Durations.NANOS_PER_MILLI;
    private static final long LOOK_MILLIS = 10 * Durations.SECOND;

    /** Alarms of one cause come together. */
    private static final long GATHERING_MILLIS = 300;

    private static final long FAREWELL_MILLIS = 3 * Durations.SECOND;

    private final NotifierSpec spec;
    private final String name;
    private final ThrottledLog log;
    private final Sender sender;
    private final Wording wording;
    private final Unsent unsent;
    private final Reminders reminders;
    private final Budget budget = new Budget(BURST, SUSTAINED_MILLIS);
    private final RetryPause pause = new RetryPause();
    private final Thread thread = Service.daemon("notify", this::run);
    private final Semaphore news = new Semaphore(0);

    /** When each alarm was told as raised, unless it has been told as cleared since. */
    private final Map<String, Long> toldNanos = new HashMap<>();

    private boolean granted;
    private boolean throttled;
    private @Nullable String refusedLogin;
    private long refusedNanos;
    private long unansweredMillis;
    private volatile @Nullable String trouble;
    private volatile boolean closed;

    /** Before the firmware's first step. */
    public Notifier(Firmware firmware, Archive archive, NotifierSpec spec, ThrottledLog log) {
        this.spec = spec;
        this.log = log;
        name = "notify " + spec.name();
        sender = new Sender(spec);
        wording = new Wording(firmware.config());
        unsent = new Unsent(
                archive.journal(), archive.note("told-" + Words.slug(spec.name())), spec.alarms(), this::concerns);
        reminders = new Reminders(firmware, archive.journal(), spec.remindMillis(), this::concerns);
        archive.journal().listen(entry -> news.release(concerns(entry) ? 1 : 0));
        firmware.companions().join(name, () -> Optional.ofNullable(trouble));
    }

    private boolean concerns(Entry entry) {
        return (entry.raises() || (entry.clears() && spec.tellsOfClearing()))
                && spec.alarms().contains(entry.name())
                && wording.notice(entry.name()).priority() >= spec.leastPriority();
    }

    @Override
    public void start() {
        thread.start();
    }

    private void run() {
        if (!unsent.wasEverSaved()) {
            savePlace();
        }
        try {
            for (boolean last = false; !last; ) {
                last = closed;
                if (!attempt()) {
                    backOff();
                } else if (!closed) {
                    rest();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        savePlace();
    }

    /** A slow server may have passed each try on, so those come ever more seldom, unless there is news. */
    private void backOff() throws InterruptedException {
        if (unansweredMillis == 0) {
            pause.await(() -> closed);
        } else if (!closed && news.tryAcquire(unansweredMillis, TimeUnit.MILLISECONDS)) {
            throttled = true;
            news.drainPermits();
        }
    }

    private void rest() throws InterruptedException {
        long restMillis = spec.remindMillis() > 0 ? Math.min(LOOK_MILLIS, spec.remindMillis() / 4) : LOOK_MILLIS;
        if (news.tryAcquire(restMillis, TimeUnit.MILLISECONDS) && !closed) {
            Thread.sleep(GATHERING_MILLIS);
        }
        news.drainPermits();
    }

    /** Returns whether all has gone well. */
    private boolean attempt() {
        try {
            String login = sender.authorization();
            // Servers ban an address that repeats a wrong login.
            if ((login + savedAt()).equals(refusedLogin) && System.nanoTime() - refusedNanos < HOUR_NANOS) {
                return false;
            }
            deliver(login);
            if (trouble != null) {
                log.inform(name + " works", name + " works again");
            }
            trouble = null;
            return true;
        } catch (HttpCall.Refused e) {
            trouble = e.getMessage()
                    + (e.forItsLogin ? ", and save its file anew or restart Limbic, or else it waits an hour" : "");
        } catch (IOException | InputException e) {
            trouble = e.getMessage();
        } catch (RuntimeException e) {
            trouble = "it has failed with " + e.getClass().getSimpleName();
        }
        log.report(name, name + ": " + trouble + "; its messages wait");
        return false;
    }

    private void deliver(String login) throws IOException {
        for (List<Entry> waiting = unsent.read(); !waiting.isEmpty(); waiting = unsent.read()) {
            granted = granted
                    || budget.spend(System.nanoTime())
                    || waiting.stream().anyMatch(this::isFresh);
            if (!granted) {
                throttled = true;
                break;
            }
            List<Entry> told = throttled || waiting.size() > MOST_SINGLY ? waiting : waiting.subList(0, 1);
            send(told.size() > 1 ? wording.summary(told) : wording.of(told.get(0)), login);
            granted = false;
            throttled = false;
            unsent.markTold(told.get(told.size() - 1));
            savePlace();
            told.forEach(this::noteTold);
        }
        List<Entry> due = closed ? List.of() : reminders.due();
        if (!due.isEmpty()) {
            send(wording.reminder(due), login);
            due.forEach(reminders::noteTold);
        }
    }

    private void noteTold(Entry entry) {
        if (entry.raises()) {
            toldNanos.put(entry.name(), System.nanoTime());
            reminders.noteTold(entry);
        } else {
            toldNanos.remove(entry.name());
        }
    }

    /** An alarm never waits if it was last told as cleared, or has not been heard of for an hour. */
    private boolean isFresh(Entry entry) {
        Long last = toldNanos.get(entry.name());
        return entry.raises() && (last == null || System.nanoTime() - last > HOUR_NANOS);
    }

    private void send(Message message, String login) throws IOException {
        long waitedMillis = unansweredMillis;
        unansweredMillis = 0;
        try {
            sender.send(message, login);
            pause.reset();
        } catch (HttpCall.Unanswered e) {
            unansweredMillis = Math.min(Math.max(Durations.MINUTE, 2 * waitedMillis), Durations.HOUR / 2);
            throw e;
        } catch (HttpCall.Refused e) {
            refusedLogin = e.forItsLogin ? login + savedAt() : null;
            refusedNanos = System.nanoTime();
            throw e;
        }
    }

    private long savedAt() {
        return spec.secretFile().map(file -> file.toFile().lastModified()).orElse(0L);
    }

    private void savePlace() {
        try {
            unsent.save();
        } catch (IOException e) {
            log.report(name + " place", name + " may repeat itself after a restart: " + e.getMessage());
        }
    }

    /** What is not sent by then waits for the next start. */
    @Override
    public void close() {
        closed = true;
        news.release();
        LockSupport.unpark(thread);
        try {
            thread.join(FAREWELL_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
