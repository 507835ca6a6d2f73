package limbic.tools.table.text;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** Writes a Green Button feed (NAESB ESPI) out as a table, with a tag for each of its meter readings. */
final class GreenButton {
    private static final int MOST_ENTRIES = 100_000;
    private static final int LONGEST_TEXT = 100;
    private static final Map<String, String> UNITS = Map.of(
            "72", "Wh", "38", "W", "73", "varh", "61", "VA", "71", "VAh", "42", "m3", "119", "ft3", "128", "gal", "169",
            "therm");
    private static final Map<String, String> FLOWS = Map.of("1", "delivered", "4", "net", "19", "received");

    /** An Atom entry: its links, and the last text of each of its elements. */
    private record Entry(List<String> links, Map<String, String> texts) {
        boolean is(String kind) {
            return texts.containsKey(kind);
        }

        String text(String element) {
            return texts.getOrDefault(element, "");
        }

        boolean isLinkedTo(Entry other) {
            return links.stream().anyMatch(other.links::contains);
        }
    }

    private record Meter(String tag, Entry type) {}

    private interface Listener {
        void ended(String element, int entry, Entry soFar) throws IOException;
    }

    private final TextFile source;
    private final List<Entry> entries = new ArrayList<>();

    private GreenButton(TextFile source) {
        this.source = source;
    }

    static boolean isOne(String start) {
        return start.matches("(?s)\uFEFF?\\s*<.*naesb\\.org/espi.*");
    }

    static Path table(TextFile source) throws IOException {
        GreenButton feed = new GreenButton(source);
        feed.walk((element, entry, soFar) -> {
            if (element.equals("entry")) {
                feed.entries.add(soFar);
            }
        });
        Path text = Scratch.file();
        try (BufferedWriter out = Files.newBufferedWriter(text)) {
            feed.write(out);
        }
        return text;
    }

    private void write(Writer out) throws IOException {
        List<Entry> types =
                entries.stream().filter(entry -> entry.is("ReadingType")).toList();
        List<Entry> meters =
                entries.stream().filter(entry -> entry.is("MeterReading")).toList();
        IdentityHashMap<Entry, Meter> known = new IdentityHashMap<>();
        Map<Integer, Meter> byBlock = new HashMap<>();
        for (int e = 0; e < entries.size(); e++) {
            if (entries.get(e).is("IntervalReading")) {
                Optional<Entry> meter =
                        meters.stream().filter(entries.get(e)::isLinkedTo).findFirst();
                List<Entry> own = types.stream()
                        .filter(type -> types.size() == 1
                                || meter.filter(type::isLinkedTo).isPresent())
                        .toList();
                if (own.size() != 1) {
                    throw refusal("its links do not tell the unit of every reading");
                }
                Entry type = own.get(0);
                known.putIfAbsent(meter.orElse(type), new Meter(name(type, known.values()), type));
                byBlock.put(e, known.get(meter.orElse(type)));
            }
        }
        if (known.isEmpty()) {
            throw refusal("it has no interval readings");
        }
        out.write("time,tag,value\n");
        walk((element, entry, soFar) -> {
            Meter meter = byBlock.get(entry);
            if (element.equals("IntervalReading") && meter != null) {
                out.write(Instant.ofEpochSecond(Long.parseLong(soFar.text("start"))) + "," + meter.tag + ","
                        + amount(soFar, meter.type) + "\n");
                soFar.texts.clear();
            }
        });
    }

    private static String amount(Entry reading, Entry type) {
        int power = Byte.parseByte(type.texts.getOrDefault("powerOfTenMultiplier", "0"));
        return reading.text("value").isEmpty()
                ? ""
                : Double.toString(new BigDecimal(reading.text("value"))
                        .scaleByPowerOfTen(power)
                        .doubleValue());
    }

    private static String name(Entry type, Collection<Meter> taken) {
        String name = FLOWS.getOrDefault(type.text("flowDirection"), "used") + " "
                + UNITS.getOrDefault(type.text("uom"), "amount");
        return taken.stream().anyMatch(meter -> meter.tag.equals(name)) ? name + " " + (taken.size() + 1) : name;
    }

    private void walk(Listener listener) throws IOException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty("jdk.xml.maxElementDepth", 100);
        try (Reader in = source.decoded()) {
            XMLStreamReader xml = factory.createXMLStreamReader(in);
            Entry entry = new Entry(new ArrayList<>(), new HashMap<>());
            StringBuilder text = new StringBuilder();
            for (int number = 0; xml.hasNext(); ) {
                xml.next();
                if (xml.isStartElement()) {
                    text.setLength(0);
                    entry = started(xml, entry);
                } else if (xml.isCharacters() && text.length() < LONGEST_TEXT) {
                    text.append(xml.getText());
                } else if (xml.isEndElement()) {
                    entry.texts.put(xml.getLocalName(), text.toString().strip());
                    listener.ended(xml.getLocalName(), number, entry);
                    number += xml.getLocalName().equals("entry") ? 1 : 0;
                }
                if (number > MOST_ENTRIES) {
                    throw refusal("it has more than the limit of 100,000 entries");
                }
            }
        } catch (XMLStreamException e) {
            throw refusal(Words.printable(String.valueOf(e.getMessage()).replaceAll("\\s+", " ")));
        } catch (NumberFormatException | ArithmeticException | DateTimeException e) {
            throw refusal("a reading's start or value is no number");
        }
    }

    /** A block's own address lies under the list that its meter reading links to. */
    private static Entry started(XMLStreamReader xml, Entry entry) {
        String href = xml.getAttributeValue(null, "href");
        if (xml.getLocalName().equals("link") && href != null) {
            entry.links.add(href.replaceFirst("(?<=/IntervalBlock)/.*", ""));
        }
        return xml.getLocalName().equals("entry") ? new Entry(new ArrayList<>(), new HashMap<>()) : entry;
    }

    private InputException refusal(String why) {
        return new InputException(source.name() + " cannot be read as Green Button XML: " + why);
    }
}
