package org.loratwin.app.packaging;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.loratwin.app.Loratwin;
import org.loratwin.twin.SharedFiles;
import picocli.CommandLine;

/** The manual names only pages, headings and flags that exist. */
class ManualTest {
    private static final Path ROOT = SharedFiles.projectRoot();

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    private static List<String> find(String pattern, String text) {
        return Pattern.compile(pattern, Pattern.MULTILINE)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    /** GitHub's rule: lower case, no punctuation, and hyphens for spaces. */
    private static Stream<String> anchors(Path page) throws IOException {
        return find("^#+ (.*)", Files.readString(page)).stream()
                .map(heading -> heading.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'));
    }

    @Test
    void everyLinkLeadsToAFileAndItsHeading() throws IOException {
        for (Path page : pages()) {
            for (String link : find("]\\((?!http)([^)]+)\\)", Files.readString(page))) {
                String[] parts = link.split("#", 2);
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                assertThat(target).as("%s in %s", link, page).exists();
                if (parts.length == 2) {
                    assertThat(anchors(target)).as("%s in %s", link, page).contains(parts[1]);
                }
            }
        }
    }

    @Test
    void theReadmeLeadsToEveryPage() throws IOException {
        String readme = Files.readString(ROOT.resolve("README.md"));

        assertThat(pages())
                .filteredOn(page -> !page.endsWith("README.md"))
                .allSatisfy(page -> assertThat(readme).contains(page.getFileName() + ")"));
    }

    @Test
    void everyExampleUsesItsCommandsFlags() throws IOException {
        Map<String, CommandLine> commands = Loratwin.parser().getSubcommands();
        StringBuilder manual = new StringBuilder();
        for (Path page : pages()) {
            manual.append(Files.readString(page));
        }

        commands.forEach((name, command) -> {
            for (String example : find("loratwin " + name + "( [^`#|\n]*)", manual.toString())) {
                assertThat(find(" (--[a-z-]+)", example))
                        .as("loratwin %s%s", name, example)
                        .isSubsetOf(command.getCommandSpec().optionsMap().keySet());
            }
        });
    }
}
