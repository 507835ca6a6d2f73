package limbic.tools.table.cell;

import java.util.List;
import limbic.firmware.text.InputException;
import limbic.firmware.text.Words;

/** Settles whether 1,234 is about one or about a thousand, from the other numbers in its column or its file. */
public final class DecimalMark {
    /** One odd cell does not settle it. */
    private static final int CONVINCING = 20;

    private int onlyWithComma;
    private int onlyWithPoint;
    private String unclearCell = "";
    private long unclearLine;

    public void see(String cell, long line) {
        if (cell.indexOf(',') < 0 && cell.indexOf('.') < 0) {
            return;
        }
        boolean withComma = !Double.isNaN(Numbers.parse(cell, true));
        boolean withPoint = !Double.isNaN(Numbers.parse(cell, false));
        onlyWithComma += withComma && !withPoint ? 1 : 0;
        onlyWithPoint += withPoint && !withComma ? 1 : 0;
        if (withComma && withPoint && unclearCell.isEmpty()) {
            unclearCell = cell;
            unclearLine = line;
        }
    }

    public boolean isSettled() {
        return Math.abs(onlyWithComma - onlyWithPoint) >= CONVINCING;
    }

    public boolean isComma(DecimalMark wholeFile, char separator, String fileName) {
        for (DecimalMark evidence : List.of(this, wholeFile)) {
            if (evidence.onlyWithComma != evidence.onlyWithPoint) {
                return evidence.onlyWithComma > evidence.onlyWithPoint;
            }
        }
        // Only the lands of the decimal comma, and so of the semicolon, write thousands with a point.
        if (unclearCell.isEmpty() || (unclearCell.contains(".") && separator != ';')) {
            return false;
        }
        throw new InputException(fileName + ", line " + unclearLine + ": " + Words.quote(unclearCell)
                + " could have a decimal or a thousands mark: give --decimal point or comma");
    }
}
