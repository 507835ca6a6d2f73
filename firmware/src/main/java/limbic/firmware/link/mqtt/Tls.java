package limbic.firmware.link.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.net.ssl.KeyManager;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import limbic.firmware.config.Broker;
import limbic.firmware.config.MqttSpec;
import limbic.firmware.text.InputException;
import org.jspecify.annotations.Nullable;

/** TLS from PEM files, with the broker's name always verified. */
final class Tls {
    private static final Pattern KEY = Pattern.compile("-----BEGIN PRIVATE KEY-----([A-Za-z0-9+/=\\s]+)-----END");
    private static final int LARGEST_FILE_BYTES = 1 << 20;

    private Tls() {}

    static Socket over(Socket plain, Broker broker, MqttSpec.Login login) throws IOException {
        try {
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(identity(login), trust(login), null);
            SSLSocket socket =
                    (SSLSocket) context.getSocketFactory().createSocket(plain, broker.host(), broker.port(), true);
            SSLParameters parameters = socket.getSSLParameters();
            parameters.setEndpointIdentificationAlgorithm("HTTPS");
            socket.setSSLParameters(parameters);
            socket.startHandshake();
            return socket;
        } catch (GeneralSecurityException | SSLException e) {
            throw new IOException("TLS failed; check the certificates and the broker's name: " + e.getMessage(), e);
        }
    }

    /** Reads a certificate, key or password. */
    static String read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(LARGEST_FILE_BYTES), UTF_8);
        } catch (IOException e) {
            throw new IOException(InputException.of("read", file, e).getMessage(), e);
        }
    }

    /** Null means the system's authorities. */
    private static TrustManager @Nullable [] trust(MqttSpec.Login login) throws IOException, GeneralSecurityException {
        if (login.authority().isEmpty()) {
            return null;
        }
        KeyStore store = emptyStore();
        for (Certificate certificate : certificates(login.authority().get())) {
            store.setCertificateEntry("authority " + store.size(), certificate);
        }
        TrustManagerFactory factory = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        factory.init(store);
        return factory.getTrustManagers();
    }

    private static KeyManager[] identity(MqttSpec.Login login) throws IOException, GeneralSecurityException {
        if (login.certificate().isEmpty() || login.key().isEmpty()) {
            return new KeyManager[0];
        }
        Certificate[] chain = certificates(login.certificate().get());
        Matcher pem = KEY.matcher(read(login.key().get()));
        if (!pem.find()) {
            throw new IOException(
                    login.key().get() + " is not an unencrypted PKCS#8 key: convert it with 'openssl pkey'");
        }
        PrivateKey key = KeyFactory.getInstance(chain[0].getPublicKey().getAlgorithm())
                .generatePrivate(new PKCS8EncodedKeySpec(Base64.getMimeDecoder().decode(pem.group(1))));
        KeyStore store = emptyStore();
        store.setKeyEntry("board", key, new char[0], chain);
        KeyManagerFactory factory = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        factory.init(store, new char[0]);
        return factory.getKeyManagers();
    }

    private static Certificate[] certificates(Path file) throws IOException, GeneralSecurityException {
        Certificate[] all = CertificateFactory.getInstance("X.509")
                .generateCertificates(new ByteArrayInputStream(read(file).getBytes(UTF_8)))
                .toArray(Certificate[]::new);
        if (all.length == 0) {
            throw new IOException(file + " holds no certificate");
        }
        return all;
    }

    private static KeyStore emptyStore() throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        return store;
    }
}
