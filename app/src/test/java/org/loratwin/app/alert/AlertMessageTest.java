package org.loratwin.app.alert;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.loratwin.twin.alert.Alert;
import org.loratwin.twin.alert.AlertKind;

class AlertMessageTest {
    @ParameterizedTest
    @ValueSource(strings = {"\r\n", "\u2028", "\u202e", "\u2067"})
    void aNameCanNeitherBreakTheLineNorReverseIt(String mark) {
        Alert alert = new Alert(AlertKind.DEVICE_SILENT, "1", "Pump", true, "a" + mark + "b", "c", 0, 0, 0, List.of());
        assertThat(AlertMessage.of(alert, URI.create("http://localhost/")).title())
                .isEqualTo("a b");
    }
}
