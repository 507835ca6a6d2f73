package limbic.firmware.link;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;

/** One request to an address that is a secret. No message repeats any of it, nor of the answer. */
public final class HttpCall {
    /** The server has answered, but not with success. */
    public static final class Refused extends IOException {
        private static final long serialVersionUID = 1;

        public final boolean forItsLogin;

        /** For how long it asks to be left alone, or 0. */
        public final long pauseSeconds;

        Refused(int status, long pauseSeconds) {
            super("the server answers " + status + advice(status));
            this.pauseSeconds = pauseSeconds;
            forItsLogin = status == 401 || status == 403;
        }

        private static String advice(int status) {
            return switch (status) {
                case 301, 302, 303, 307, 308 -> ", a redirection: give the address that it leads to";
                case 400 -> ": it does not take the request; check the type, and any action";
                case 401, 403 -> ": it refuses the login; check the token or the password";
                case 404, 405 -> ": check the address";
                case 429 -> ": too many requests, for now or for today";
                default -> "";
            };
        }
    }

    /** The request has gone out, so the server may have acted on it. */
    public static final class Unanswered extends IOException {
        private static final long serialVersionUID = 1;

        Unanswered() {
            super("the server does not answer within 30 s");
        }
    }

    private static final int PATIENCE_MILLIS = 30_000;
    private static final int CHUNK_BYTES = 8192;

    private HttpCall() {}

    /** A GET if there is no {@code json}. A redirection is not followed, since the login would go with it. */
    public static void make(URI url, String authorization, String json) throws IOException {
        exchange(url, authorization, json, 0);
    }

    /** The answer to a GET, cut off soon after it has reached so many bytes. */
    public static byte[] get(URI url, int mostBytes) throws IOException {
        return exchange(url, "", "", mostBytes);
    }

    private static byte[] exchange(URI url, String authorization, String json, int mostBytes) throws IOException {
        HttpURLConnection request = (HttpURLConnection) url.toURL().openConnection();
        int status;
        long pauseSeconds = 0;
        byte[] body = {};
        // Its own time-outs begin anew with each byte.
        CompletableFuture<Boolean> overdue =
                new CompletableFuture<Boolean>().completeOnTimeout(true, PATIENCE_MILLIS, TimeUnit.MILLISECONDS);
        CompletableFuture<Void> hangingUp = overdue.thenRun(request::disconnect);
        boolean sent = false;
        try {
            request.setInstanceFollowRedirects(false);
            request.setConnectTimeout(PATIENCE_MILLIS);
            request.setReadTimeout(PATIENCE_MILLIS);
            request.setRequestProperty("User-Agent", "Limbic");
            request.setRequestProperty("Accept", "*/*");
            request.setRequestProperty("Connection", "close");
            if (!authorization.isEmpty()) {
                request.setRequestProperty("Authorization", authorization);
            }
            if (!json.isEmpty()) {
                post(request, json.getBytes(UTF_8));
            }
            sent = true;
            status = request.getResponseCode();
            pauseSeconds = request.getHeaderFieldLong("Retry-After", 0);
            if (status / 100 == 2 && mostBytes > 0) {
                body = read(request, mostBytes, overdue);
            }
        } catch (HttpRetryException e) {
            status = e.responseCode();
        } catch (IOException e) {
            boolean late = overdue.getNow(false) || e instanceof SocketTimeoutException;
            throw late && sent ? new Unanswered() : new IOException(reason(e), e);
        } finally {
            overdue.complete(false);
            hangingUp.join();
        }
        if (status / 100 != 2) {
            throw new Refused(status, pauseSeconds);
        }
        return body;
    }

    /** Hanging up does not end a read that bytes keep trickling into. */
    private static byte[] read(HttpURLConnection request, int mostBytes, Future<Boolean> overdue) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        byte[] chunk = new byte[CHUNK_BYTES];
        try (InputStream in = request.getInputStream()) {
            for (int count = 0; count >= 0 && body.size() < mostBytes; count = in.read(chunk)) {
                if (overdue.isDone()) {
                    throw new SocketTimeoutException();
                }
                body.write(chunk, 0, count);
            }
        }
        return body.toByteArray();
    }

    private static void post(HttpURLConnection request, byte[] body) throws IOException {
        request.setDoOutput(true);
        request.setRequestProperty("Content-Type", "application/json");
        // Otherwise the JDK sends it again by itself when no answer comes.
        request.setFixedLengthStreamingMode(body.length);
        try (OutputStream out = request.getOutputStream()) {
            out.write(body);
        }
    }

    private static String reason(IOException failure) {
        if (failure instanceof UnknownHostException) {
            return "the server's name is not found: is the network up?";
        }
        return failure instanceof SSLException
                ? "no secure connection: check the server's certificate, and this board's date"
                : "the server cannot be reached, or hangs up";
    }
}
