package limbic.tools.rig;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import limbic.firmware.text.Words;

/** Results in the form that CI servers read. */
public final class JunitXml {
    private JunitXml() {}

    public static void write(List<Trial> trials, Writer out) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newFactory().createXMLStreamWriter(out);
            xml.writeStartDocument("UTF-8", "1.0");
            xml.writeStartElement("testsuite");
            xml.writeAttribute("name", "limbic rig");
            xml.writeAttribute("tests", Integer.toString(trials.size()));
            xml.writeAttribute(
                    "failures",
                    Long.toString(
                            trials.stream().filter(trial -> !trial.passed()).count()));
            for (Trial trial : trials) {
                xml.writeStartElement("testcase");
                xml.writeAttribute("classname", Words.of(trial.level()));
                xml.writeAttribute("name", Words.printable(trial.scenario().name()));
                xml.writeAttribute("time", String.format(Locale.ROOT, "%.3f", trial.seconds()));
                if (!trial.passed()) {
                    xml.writeStartElement("failure");
                    xml.writeAttribute(
                            "message", Words.printable(trial.failures().get(0)));
                    xml.writeCharacters(trial.explanation());
                    xml.writeEndElement();
                }
                xml.writeEndElement();
            }
            xml.writeEndDocument();
            xml.flush();
        } catch (XMLStreamException e) {
            throw new IOException("cannot write the JUnit file: " + e.getMessage(), e);
        }
    }
}
