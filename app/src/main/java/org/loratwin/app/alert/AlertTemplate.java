package org.loratwin.app.alert;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.samskivert.mustache.Escapers;
import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import com.samskivert.mustache.Template;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.cli.Json;
import org.loratwin.connectors.client.HttpEndpoint;
import org.loratwin.twin.BadInputException;

/** A user's own form of a notice, in Mustache. Each variable is escaped as the content type needs. */
public final class AlertTemplate {
    private final String contentType;
    private final Template template;

    /** Fails for a template that is broken, or does not give JSON where it should. A null type stands for JSON. */
    public AlertTemplate(String source, @Nullable String type) {
        contentType = type == null ? AlertFormat.JSON_TYPE : type;
        String known = contentType.toLowerCase(Locale.ROOT);
        try {
            template = Mustache.compiler()
                    .strictSections(true)
                    .withEscaper(escaper(known))
                    .compile(source);
            String example = render(AlertMessage.example()).text();
            if (known.contains("json")) {
                Json.MAPPER
                        .reader()
                        .with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                        .readTree(example);
            }
        } catch (MustacheException | UnsupportedOperationException e) {
            throw new BadInputException(
                    e.getMessage() + "; its variables are "
                            + String.join(", ", AlertMessage.example().fields().keySet()) + " and open",
                    e);
        } catch (JsonProcessingException e) {
            // The exception quotes the text, which may hold a token.
            throw new BadInputException("it does not give JSON; put each variable in quotes, or set content-type", e);
        }
    }

    private static Mustache.Escaper escaper(String contentType) {
        if (contentType.contains("json")) {
            return text -> new String(JsonStringEncoder.getInstance().quoteAsString(text));
        }
        if (contentType.contains("urlencoded")) {
            return HttpEndpoint::encode;
        }
        return contentType.contains("html") || contentType.contains("xml") ? Escapers.HTML : Escapers.NONE;
    }

    public AlertBody render(AlertMessage message) {
        Map<String, Object> variables = new HashMap<>(message.fields());
        variables.put("open", message.alert().open());
        return AlertBody.of(template.execute(variables), contentType);
    }
}
