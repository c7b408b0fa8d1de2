package org.loratwin.app.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.loratwin.app.CommandRun;
import org.loratwin.app.release.Release;
import org.w3c.dom.Element;

class PaperCommandTest {
    @TempDir
    static Path folder;

    private static JsonNode result;

    @BeforeAll
    static void recompute() {
        result = CommandRun.of("paper", "--out", folder.resolve("new folder"), "--runs", 20, "--json")
                .json();
    }

    @Test
    void keepsTheReleasesFields() {
        Release.assertKeepsShape("paper", result.toString());
    }

    /** The pairs are those that the paper prints, for 40 to 160 sensors. */
    @ParameterizedTest
    @CsvSource({
        "CR-CF-UD, 4/8 4/8 5/8 5/8 6/8 6/8 7/8",
        "CR-IF-UD, 3/3 3/3 4/8 5/8 5/8 6/8 6/8",
        "CR-CF-ED, 3/3 3/3 4/8 4/8 4/8 5/8 5/8"
    })
    void tableOneIsThePapers(String scheme, String pairs) throws IOException {
        assertThat(Files.readAllLines(folder.resolve("new folder/table-1.csv")).stream()
                        .map(line -> line.split(","))
                        .filter(cells -> cells[1].equals(scheme))
                        .map(cells -> cells[2] + "/" + cells[3]))
                .containsExactly(pairs.split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "table-1, 21, Table I",
        "mlr-0.001, 35, Counted",
        "mlr-0.01, 35, formula",
        "energy, 70, mJ",
        "large-area, 10, 30 to 60 m"
    })
    void everyExhibitHasItsRowsAndAPictureThatOwnsUpToTheFit(String name, int rows, String words) throws Exception {
        Element svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("new folder/" + name + ".svg").toFile())
                .getDocumentElement();

        assertThat(svg.getTagName()).isEqualTo("svg");
        assertThat(svg.getTextContent()).contains(words, "CR-CF-UD", "fitted assumptions");
        assertThat(Files.readAllLines(folder.resolve("new folder/" + name + ".csv")))
                .hasSize(rows + 1);
    }

    @Test
    void noRedundancyLosesWhatThePaperReports() {
        List<Double> losses = result.get("points")
                .valueStream()
                .filter(point -> point.get("scheme").asText().equals("NR"))
                .map(point -> point.get("mlr").asDouble())
                .toList();

        assertThat(losses.get(0)).isCloseTo(0.14, within(0.025));
        assertThat(losses.get(6)).isCloseTo(0.41, within(0.02));
    }

    @Test
    void theSixOrdersOfMagnitudeHoldOnlyByTheFormula() {
        JsonNode claims = result.get("claims");

        assertThat(claims.get("ordersOfMagnitudeIndependent").asDouble()).isBetween(5.7, 6.8);
        assertThat(claims.get("ordersOfMagnitude").asDouble()).isBetween(2.0, 3.3);
        // A frame of 206.8 ms against one of 288.8 ms.
        assertThat(claims.get("energySaved").asDouble()).isBetween(0.27, 0.284);
    }

    @Test
    void badInputIsRefusedBeforeAnyWork() throws IOException {
        CommandRun.of("paper", "--out", Files.createFile(folder.resolve("file")))
                .assertRefused("--out", "a file stands");
        CommandRun.of("paper", "--runs", 0).assertRefused("--runs", "from 1");
    }
}
