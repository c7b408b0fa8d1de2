package org.loratwin.connectors.client;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.loratwin.connectors.event.Encodings;
import org.loratwin.connectors.event.FieldValues;

/**
 * Whom a TLS connection trusts, and how it proves itself. The server's name is always checked.
 *
 * @param trust null for the authorities that Java trusts
 * @param identity null for no client certificate
 */
public record Tls(
        @Nullable TrustManagerFactory trust, @Nullable KeyManagerFactory identity) {
    private static final Pattern PKCS8 = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

    public SSLContext context() {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(
                    identity == null ? null : identity.getKeyManagers(),
                    trust == null ? null : trust.getTrustManagers(),
                    null);
            return context;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no TLS", e);
        }
    }

    /** Reads certificates in PEM or DER. */
    public static List<Certificate> certificates(byte[] file) throws GeneralSecurityException {
        try {
            int start = Encodings.skipBlank(file, 0, file.length);
            List<Certificate> read = List.copyOf(CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(file, start, file.length - start)));
            if (!read.isEmpty()) {
                return read;
            }
        } catch (CertificateException e) {
            throw new GeneralSecurityException("holds no certificate in PEM form", e);
        }
        throw new GeneralSecurityException("holds no certificate");
    }

    public static TrustManagerFactory trusting(List<Certificate> authorities) throws GeneralSecurityException {
        KeyStore store = emptyStore();
        for (Certificate authority : authorities) {
            store.setCertificateEntry("authority-" + store.size(), authority);
        }
        TrustManagerFactory trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        trust.init(store);
        return trust;
    }

    /** Pairs a certificate chain with its key, which is PKCS #8 in PEM. */
    public static KeyManagerFactory identity(List<Certificate> chain, byte[] keyFile) throws GeneralSecurityException {
        Matcher pem = PKCS8.matcher(new String(keyFile, StandardCharsets.ISO_8859_1));
        byte[] encoded = pem.find() ? FieldValues.base64(pem.group(1).replaceAll("\\s", "")) : null;
        if (encoded == null) {
            throw new GeneralSecurityException(
                    "holds no unencrypted PKCS #8 key; 'openssl pkey -in OLD -out NEW' makes one");
        }
        PrivateKey key;
        try {
            key = KeyFactory.getInstance(chain.get(0).getPublicKey().getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(encoded));
        } catch (InvalidKeySpecException e) {
            throw new GeneralSecurityException("holds no key of the certificate's kind", e);
        }
        KeyStore store = emptyStore();
        char[] none = {};
        store.setKeyEntry("client", key, none, chain.toArray(Certificate[]::new));
        KeyManagerFactory identity = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        identity.init(store, none);
        return identity;
    }

    private static KeyStore emptyStore() throws GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("JKS");
        try {
            store.load(null, null);
        } catch (IOException e) {
            throw new GeneralSecurityException(e);
        }
        return store;
    }
}
