package org.circuitlu.web.engine.intake;

import static org.circuitlu.web.engine.intake.Samples.assertMatrix;
import static org.circuitlu.web.engine.intake.Samples.assertRefused;
import static org.circuitlu.web.engine.intake.Samples.members;
import static org.circuitlu.web.engine.intake.Samples.zip;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.circuitlu.io.MatrixFile;
import org.circuitlu.io.MatrixFormatException.Kind;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    /** The sample matrix, with shared and inline text, a formula, and cells with no reference. */
    static final String ROWS = """
            <row r="2"><c r="B2" t="s"><v>0</v></c><c t="inlineStr"><is><t>col</t></is></c><c t="s"><v>1</v></c></row>
            <row><c r="B3"><v>1</v></c><c><v>1</v></c><c><f>2*2</f><v>4</v></c><c s="1"/></row>
            <row><c r="B4"><v>2</v></c><c><v>1</v></c><c><v>-1.5</v></c></row>
            <row r="7"><c r="B7"><v>2</v></c><c><v>2</v></c><c><v>3E0</v></c></row>""";

    /** The first sheet that is shown is not the first in the archive. */
    static Map<String, byte[]> parts(String rows) {
        return members(
                "[Content_Types].xml",
                "<Types/>",
                "xl/workbook.xml",
                "<workbook xmlns:r='r'><sheet name='old' state='hidden' r:id='a'/><sheet name='G' r:id='b'/></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='worksheets/sheet1.xml'/>"
                        + "<Relationship Id='b' Target='worksheets/sheet2.xml'/>"
                        + "<Relationship Id='c' Type='x/sharedStrings' Target='/xl/sharedStrings.xml'/></Relationships>",
                "xl/sharedStrings.xml",
                "<sst><si><r><t>ro</t></r><r><t>w</t></r><rPh><t>x</t></rPh></si><si><t>value</t></si></sst>",
                "xl/worksheets/sheet1.xml",
                "<worksheet><row><c><v>9</v></c></row></worksheet>",
                "xl/worksheets/sheet2.xml",
                "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
    }

    @Test
    void whatPandasWritesIsReadWithItsLabels() throws IOException {
        MatrixFile file = assertMatrix(Samples.resource("pandas.xlsx"));
        assertEquals(List.of("in", "out"), file.rowLabels());
        assertEquals(
                "Only the first sheet, G, was read, and not b.", file.notes().get(0));
        assertMatrix(zip(members("g.xlsx", Samples.resource("pandas.xlsx"))));
    }

    @Test
    void cellsAreReadInAllTheirForms() throws IOException {
        assertMatrix(zip(parts(ROWS)));
        String counted = "<row><c><v>0</v></c><c><v>7</v></c></row><row><c><v>1</v></c><c><v>8</v></c></row>";
        assertArrayEquals(
                new double[] {7, 8}, Samples.readSide(zip(parts("<row><c r='B1'><v>0</v></c></row>" + counted))));
    }

    @Test
    void aBadCellIsRefusedWithItsRow() throws IOException {
        assertRefused(
                zip(parts(ROWS.replace("<c><v>3E0", "<c t='e'><v>#DIV/0!"))), Kind.MALFORMED, "line 7: \"#DIV/0!\"");
        assertRefused(zip(parts(ROWS.replace("<v>-1.5</v>", "<f>A1</f>"))), Kind.MALFORMED, "line 4");
        assertRefused(zip(parts(ROWS.replace("r=\"7\"", "r=\"2000000000\""))), Kind.MALFORMED, "damaged");
        assertRefused(zip(parts(ROWS + "<row>")), Kind.MALFORMED, "damaged");
    }

    @Test
    void entitiesAreNeverExpanded() throws IOException {
        Map<String, byte[]> parts = parts("");
        parts.put(
                "xl/worksheets/sheet2.xml",
                Samples.bytes("<!DOCTYPE w [<!ENTITY e '5'>]><w><row><c><v>&e;</v></c></row></w>"));
        assertRefused(zip(parts), Kind.MALFORMED, "damaged");
    }
}
