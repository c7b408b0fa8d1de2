package org.loratwin.app.alert;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;

/** The forms that receivers take. In each, a user's names cannot become markup or a mention. */
public enum AlertFormat {
    JSON,
    SLACK,
    TEAMS,
    NTFY;

    static final String JSON_TYPE = "application/json";

    /** Returns the form that a webhook's host is known to want. */
    public static AlertFormat ofHost(String host) {
        String name = host.toLowerCase(Locale.ROOT);
        if (name.equals("hooks.slack.com")) {
            return SLACK;
        }
        if (name.matches(".*\\.(logic\\.azure|powerplatform|webhook\\.office)\\.com")) {
            return TEAMS;
        }
        return name.startsWith("ntfy.") ? NTFY : JSON;
    }

    public AlertBody render(AlertMessage message) {
        return switch (this) {
            case JSON -> AlertBody.of(json(message).toString(), JSON_TYPE);
            case SLACK ->
                AlertBody.of(
                        object().put("text", slackText(message))
                                .put("mrkdwn", false)
                                .toString(),
                        JSON_TYPE);
            case TEAMS -> AlertBody.of(adaptiveCard(message).toString(), JSON_TYPE);
            case NTFY -> ntfy(message);
        };
    }

    private static ObjectNode object() {
        return JsonNodeFactory.instance.objectNode();
    }

    /** Its {@code text} is Slack's, so that the chats which copy Slack's webhooks take this form too. */
    private static ObjectNode json(AlertMessage message) {
        ObjectNode json = object();
        message.fields().forEach(json::put);
        return json.put("text", slackText(message));
    }

    private static String slackText(AlertMessage message) {
        return message.text().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }

    private static ObjectNode adaptiveCard(AlertMessage message) {
        ObjectNode post = object().put("type", "message");
        ObjectNode card = post.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putObject("content")
                .put("type", "AdaptiveCard")
                .put("version", "1.2");
        ArrayNode body = card.putArray("body");
        textRun(body, message.title())
                .put("weight", "Bolder")
                .put("color", message.alert().open() ? "Attention" : "Good");
        textRun(body, message.message());
        card.putArray("actions")
                .addObject()
                .put("type", "Action.OpenUrl")
                .put("title", "Open in loratwin")
                .put("url", message.link());
        return post;
    }

    /** Unlike a TextBlock, a TextRun is not read as Markdown. */
    private static ObjectNode textRun(ArrayNode body, String text) {
        return body.addObject()
                .put("type", "RichTextBlock")
                .putArray("inlines")
                .addObject()
                .put("type", "TextRun")
                .put("text", text);
    }

    /** A header holds only ASCII, so the title is encoded as RFC 2047 says. */
    private static AlertBody ntfy(AlertMessage message) {
        return new AlertBody(
                message.message(),
                Map.of(
                        "Content-Type",
                        "text/plain; charset=utf-8",
                        "Title",
                        "=?UTF-8?B?"
                                + Base64.getEncoder()
                                        .encodeToString(message.title().getBytes(UTF_8)) + "?=",
                        "Click",
                        message.link(),
                        "Tags",
                        message.alert().open() ? "warning" : "white_check_mark"));
    }
}
