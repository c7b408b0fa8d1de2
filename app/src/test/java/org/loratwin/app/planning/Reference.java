package org.loratwin.app.planning;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import org.loratwin.app.cli.Json;
import org.loratwin.twin.SharedFiles;

/** The figures of an independent implementation of the paper. */
final class Reference {
    private Reference() {}

    static JsonNode get(String name) throws IOException {
        return Json.MAPPER
                .readTree(SharedFiles.require("reference.json").toFile())
                .required(name);
    }
}
