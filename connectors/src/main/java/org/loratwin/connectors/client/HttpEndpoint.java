package org.loratwin.connectors.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A URL that loratwin sends requests to. Only its scheme, host and port are ever shown, since a webhook's path is its
 * password; and what the server answers is cleared of secrets, since servers repeat what they were sent.
 */
public final class HttpEndpoint {
    private static final Duration CONNECT = Duration.ofSeconds(10);
    private static final Duration ANSWER = Duration.ofSeconds(30);
    private static final int EXCERPT_CHARACTERS = 300;
    private static final Pattern URL_PARTS = Pattern.compile("[/&=]");

    /** A shorter part of a URL, such as "api", is no secret, and hiding it would garble the server's words. */
    private static final int SHORTEST_URL_SECRET = 6;

    private final URI url;
    private final Map<String, String> headers;
    private final Tls tls;
    private final List<String> secrets = new ArrayList<>();
    private @Nullable HttpClient client;

    /** What a server answered. */
    public record Answer(int status, String body) {
        public boolean ok() {
            return status / 100 == 2;
        }
    }

    /**
     * Connects only when it is first used.
     *
     * @param url with no user or password in it
     * @param headers sent with every request
     * @param secrets what must not be shown, beside the URL and the headers' values
     */
    public HttpEndpoint(URI url, Map<String, String> headers, Tls tls, List<String> secrets) {
        this.url = url;
        this.headers = headers;
        this.tls = tls;
        this.secrets.addAll(secrets);
        this.secrets.addAll(headers.values());
        for (String part : new String[] {url.getRawPath(), url.getPath(), url.getRawQuery(), url.getQuery()}) {
            URL_PARTS
                    .splitAsStream(Objects.requireNonNullElse(part, ""))
                    .filter(piece -> piece.length() >= SHORTEST_URL_SECRET)
                    .forEach(this.secrets::add);
        }
        this.secrets.removeIf(String::isEmpty);
        this.secrets.sort(Comparator.comparingInt(String::length).reversed());
    }

    public static String basic(String username, String password) {
        return "Basic " + Base64.getEncoder().encodeToString((username + ":" + password).getBytes(UTF_8));
    }

    /** Returns text as one value of a query, or as one segment of a path. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }

    public String host() {
        return url.getHost();
    }

    public String address() {
        return url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
    }

    /** Starts a request. {@code path} and {@code query} are added to the URL's own, and may be empty. */
    public HttpRequest.Builder request(String path, String query) {
        String ownPath = path.isEmpty() ? url.getRawPath() : url.getRawPath().replaceFirst("/$", "");
        String ownQuery = Objects.requireNonNullElse(url.getRawQuery(), "");
        String fullQuery = ownQuery + (ownQuery.isEmpty() || query.isEmpty() ? "" : "&") + query;
        return HttpRequest.newBuilder(
                        URI.create(address() + ownPath + path + (fullQuery.isEmpty() ? "" : "?" + fullQuery)))
                .setHeader("User-Agent", "loratwin");
    }

    /** Returns any answer, whatever its status. */
    public Answer send(HttpRequest.Builder request) throws DeliveryException, InterruptedException {
        headers.forEach(request::setHeader);
        CompletableFuture<HttpResponse<String>> response =
                client().sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
        try {
            // A request's own timeout would not cover the answer's body.
            HttpResponse<String> answered = response.get(ANSWER.toMillis(), TimeUnit.MILLISECONDS);
            return new Answer(answered.statusCode(), answered.body());
        } catch (TimeoutException e) {
            throw DeliveryException.forNow("does not answer within " + ANSWER.toSeconds() + " s", e);
        } catch (ExecutionException e) {
            throw unreachable(e);
        } finally {
            response.cancel(true);
        }
    }

    private DeliveryException unreachable(ExecutionException failure) {
        String usual = failure.getCause() instanceof HttpTimeoutException
                ? "cannot be reached: no answer within " + CONNECT.toSeconds() + " s"
                : hidingSecrets(ConnectionFailures.describe(failure));
        return DeliveryException.forNow(Objects.requireNonNullElse(tlsMismatch(), usual), failure);
    }

    /** Puts an answer that is no success into words. */
    public DeliveryException refusal(Answer answer, DeliveryException.Scope scope) {
        DeliveryException mismatch = scope == DeliveryException.Scope.CONNECTION ? tlsRefusal(answer) : null;
        if (mismatch != null) {
            return mismatch;
        }
        String said =
                hidingSecrets(answer.body()).replaceAll("[\\s\\p{Cc}]+", " ").strip();
        String verb = switch (answer.status()) {
            case 401, 403 -> "refuses our credentials with ";
            case 301, 302, 303, 307, 308 -> "redirects, which loratwin does not follow, with ";
            default -> "answers ";
        };
        return new DeliveryException(
                scope,
                verb
                        + answer.status()
                        + (said.isEmpty() ? "" : ": ")
                        + said.substring(0, Math.min(said.length(), EXCERPT_CHARACTERS)),
                null);
    }

    /** Returns the failure that an answer stands for if it is a TLS server's 400 to a plain request, or else null. */
    public @Nullable DeliveryException tlsRefusal(Answer answer) {
        String mismatch = answer.status() == 400 && !secure() ? tlsMismatch() : null;
        return mismatch == null ? null : DeliveryException.forNow(mismatch, null);
    }

    private String hidingSecrets(String text) {
        String hidden = text;
        for (String secret : secrets) {
            hidden = hidden.replace(secret, "***");
        }
        return hidden;
    }

    private boolean secure() {
        return url.getScheme().equalsIgnoreCase("https");
    }

    private @Nullable String tlsMismatch() {
        int port = url.getPort() >= 0 ? url.getPort() : secure() ? 443 : 80;
        return ConnectionFailures.tlsMismatch(url.getHost(), port, secure(), secure() ? "http://" : "https://");
    }

    private synchronized HttpClient client() {
        if (client == null) {
            client = HttpClient.newBuilder()
                    .version(HttpClient.Version.HTTP_1_1)
                    .connectTimeout(CONNECT)
                    .sslContext(tls.context())
                    .build();
        }
        return client;
    }

    @Override
    public String toString() {
        return address();
    }
}
