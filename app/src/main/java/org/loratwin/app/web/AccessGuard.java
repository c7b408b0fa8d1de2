package org.loratwin.app.web;

import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import io.javalin.http.HttpResponseException;
import io.javalin.http.UnauthorizedResponse;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.loratwin.app.api.Access;

/**
 * Decides who may call a route.
 *
 * <p>A caller with the right token is always let in: a browser never adds that header for another site. A caller
 * without one is let in only on loopback and only where no token is set. It must then have addressed the server by a
 * loopback name, which defeats DNS rebinding, and must not be another site's page, which defeats forged requests.
 */
final class AccessGuard {
    private static final String BEARER = "Bearer ";
    private static final Pattern LOOPBACK_NAME =
            Pattern.compile("(?i)(([a-z0-9-]+\\.)*localhost\\.?|127(\\.\\d{1,3}){3}|\\[(::1|(0:){7}1)])(:\\d+)?");
    private static final Set<String> OWN_FETCHES = Set.of("same-origin", "none");

    private final Tokens tokens;
    private final boolean loopback;
    private final String configuredName;

    AccessGuard(WebSettings settings) {
        tokens = settings.tokens();
        loopback = settings.address().isLoopbackAddress();
        configuredName = settings.host();
    }

    /** Throws the refusal unless the caller has that access. */
    void admit(Context request, Access access) {
        HttpResponseException refusal = refusal(request, access);
        if (refusal != null) {
            throw refusal;
        }
    }

    boolean admits(Context request, Access access) {
        return refusal(request, access) == null;
    }

    private @Nullable HttpResponseException refusal(Context request, Access access) {
        if (access == Access.OPEN || shows(request, token(access))) {
            return null;
        }
        if (access == Access.READ && shows(request, tokens.change())) {
            return null;
        }
        String name = access.name().toLowerCase(Locale.ROOT);
        if (token(access) != null) {
            return new UnauthorizedResponse("this needs the " + name + " token, as 'Authorization: Bearer TOKEN'");
        }
        // Whoever may not even read must not be able to change.
        if (!loopback || (access == Access.CHANGE && tokens.read() != null)) {
            return access == Access.READ && tokens.change() != null
                    ? new UnauthorizedResponse("this needs the change token, since no read token is set")
                    : new ForbiddenResponse("this is switched off, since no " + name + " token is set");
        }
        return strangerRefusal(request, name);
    }

    private @Nullable HttpResponseException strangerRefusal(Context request, String tokenName) {
        String host = Objects.requireNonNullElse(request.header("Host"), "localhost");
        if (!LOOPBACK_NAME.matcher(host).matches()
                && !host.replaceFirst(":\\d+$", "").equalsIgnoreCase(configuredName)) {
            return new ForbiddenResponse("without a token, only localhost and 127.0.0.1 are answered;"
                    + " behind a proxy, set the " + tokenName + " token");
        }
        String origin = request.header("Origin");
        String site = request.header("Sec-Fetch-Site");
        boolean foreign = (origin != null && !origin.equalsIgnoreCase("http://" + host))
                || (site != null && !OWN_FETCHES.contains(site));
        return foreign ? new ForbiddenResponse("requests from other sites' pages are refused") : null;
    }

    private @Nullable String token(Access access) {
        return switch (access) {
            case OPEN -> null;
            case INGEST -> tokens.ingest();
            case READ -> tokens.read();
            case CHANGE -> tokens.change();
        };
    }

    private static boolean shows(Context request, @Nullable String token) {
        String header = request.header("Authorization");
        return token != null
                && header != null
                && header.regionMatches(true, 0, BEARER, 0, BEARER.length())
                && MessageDigest.isEqual(
                        header.substring(BEARER.length()).strip().getBytes(StandardCharsets.UTF_8),
                        token.getBytes(StandardCharsets.UTF_8));
    }
}
