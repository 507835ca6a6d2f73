package limbic.firmware.link.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpRetryException;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLException;

/** One request to an address that is a secret. No message repeats any of it, nor of the answer. */
final class HttpCall {
    /** The server has answered, but not with success. */
    static final class Refused extends IOException {
        private static final long serialVersionUID = 1;

        final boolean forItsLogin;

        Refused(int status) {
            super("the server answers " + status + advice(status));
            forItsLogin = status == 401 || status == 403;
        }

        private static String advice(int status) {
            return switch (status) {
                case 301, 302, 303, 307, 308 -> ", a redirection: give the address that it leads to";
                case 400 -> ": it does not take the request; check the type, and any action";
                case 401, 403 -> ": it refuses the login; check the token or the password";
                case 404, 405 -> ": check the address";
                case 429 -> ": too many messages, for now or for today";
                default -> "";
            };
        }
    }

    /** The request has gone out, so the server may have acted on it. */
    static final class Unanswered extends IOException {
        private static final long serialVersionUID = 1;

        Unanswered() {
            super("the server does not answer within 30 s");
        }
    }

    private static final int PATIENCE_MILLIS = 30_000;

    private HttpCall() {}

    /** A GET if there is no {@code json}. A redirection is not followed, since the login would go with it. */
    static void make(URI url, String authorization, String json) throws IOException {
        HttpURLConnection request = (HttpURLConnection) url.toURL().openConnection();
        int status;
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
            throw new Refused(status);
        }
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
