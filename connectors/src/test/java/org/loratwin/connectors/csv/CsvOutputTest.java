package org.loratwin.connectors.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class CsvOutputTest {
    @Test
    void aNameThatLooksLikeAFormulaStaysText() throws IOException {
        StringWriter text = new StringWriter();
        try (CsvOutput csv = new CsvOutput(text)) {
            csv.row("=1+1", " @x", "a,b", -101.5, 1e-7, null);
            csv.row("x;=1+1;", "a;b", "\t=1", "rtl\u202eabc\u009b");
        }

        assertThat(text.toString()).isEqualTo("'=1+1,' @x,\"a,b\",-101.5,0.0000001,\r\nx;'=1+1;,a;b,' =1,rtl abc \r\n");
    }
}
