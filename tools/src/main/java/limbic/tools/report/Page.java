package limbic.tools.report;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import limbic.firmware.plot.PageFrame;
import limbic.firmware.plot.Plot;
import limbic.firmware.text.Json;
import limbic.tools.series.Recording;
import limbic.tools.show.TextTable;

/** An HTML page that holds its own script, style and data. All text is escaped here. */
public final class Page {
    private static final int MOST_NARROW_COLUMNS = 2;
    private static final int LONGEST_UNBROKEN = 12;
    private static final Pattern TIME = Pattern.compile("\\d{4}-\\d\\d[-\\d:.+TZ ]{0,25}");

    private final String title;
    private final StringBuilder body = new StringBuilder();

    Page(String title) {
        this.title = title;
        element("h1", "", title);
    }

    /** Titled with the file's name, but not its folders, which are no business of whoever is sent the page. */
    static Page about(String subject, Recording recording) {
        return new Page(
                subject + " " + recording.name().substring(recording.name().lastIndexOf(File.separatorChar) + 1));
    }

    /** How every page begins: a sentence or two that answer its reader's question, and the plot that shows it. */
    Page answer(String text, Plot plot) {
        return element("p", " class=\"verdict\"", text).plot(plot);
    }

    Page heading(String text) {
        return element("h2", "", text);
    }

    Page text(String text) {
        return text.isEmpty() ? this : element("p", "", text);
    }

    Page table(TextTable table) {
        List<List<String>> rows = table.rows();
        body.append("<div class=\"table" + (rows.get(0).size() > MOST_NARROW_COLUMNS ? " wide" : "") + "\"><table>\n");
        for (int row = 0; row < rows.size(); row++) {
            body.append("<tr>");
            for (int column = 0; column < rows.get(row).size(); column++) {
                String text = rows.get(row).get(column);
                String kind = " class=\"" + kindOf(text, table.isNumeric(column)) + "\"";
                String heading = PageFrame.escape(rows.get(0).get(column)).replace("\"", "&quot;");
                element(row == 0 ? "th" : "td", kind + " data-heading=\"" + heading + "\"", text);
            }
            body.append("</tr>\n");
        }
        body.append("</table></div>\n");
        return this;
    }

    private static String kindOf(String cell, boolean numeric) {
        if (numeric) {
            return "number";
        }
        return TIME.matcher(cell).matches() ? "time" : cell.length() > LONGEST_UNBROKEN ? "long" : "";
    }

    Page plot(Plot plot) {
        body.append("<figure>");
        element("figcaption", "", plot.title());
        // Only a '<' can end a script element, and in JSON it occurs only inside a string.
        body.append("<script type=\"application/json\">")
                .append(Json.write(plot.json()).replace("<", "\\u003c"))
                .append("</script></figure>\n");
        return this;
    }

    /** Side by side, where the screen is wide enough. */
    Page plots(List<Plot> plots) {
        body.append("<div class=\"plots\">\n");
        plots.forEach(this::plot);
        body.append("</div>\n");
        return this;
    }

    public void write(Writer out) throws IOException {
        PageFrame frame = new PageFrame(PageFrame.resource(Page.class, "report.js"), "");
        out.append(frame.opening(title, false)).append(body).append(frame.closing("""
                <noscript><p>The plots need JavaScript.</p></noscript>
                <p>Drag across a plot to zoom, and double-click to see it all. Click a name to hide its line.</p>"""));
    }

    private Page element(String tag, String attributes, String text) {
        body.append("<" + tag + attributes + ">" + PageFrame.escape(text) + "</" + tag + ">\n");
        return this;
    }
}
