package io.sigdock.files.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.sigdock.api.Identity;
import io.sigdock.api.files.RemoteFile;
import io.sigdock.support.JsonSyntax;
import io.sigdock.support.MessageText;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.ZipFile;

/** The table of contents of a backup. */
record BackupManifest(Identity identity, List<String> options, List<Item> files, Map<String, String> unread) {
    static final String ENTRY = "manifest.json";
    private static final String FORMAT = "sigdock-backup";
    private static final int VERSION = 1;
    private static final int MAX_BYTES = 32 << 20;

    /** {@code entry} is the file's name in the zip. It is never used as a path. */
    record Item(RemoteFile file, String entry, long bytes, String sha256) {}

    static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    String toJson(Instant now) {
        JsonObject json = new JsonObject();
        json.addProperty("format", FORMAT);
        json.addProperty("version", VERSION);
        json.addProperty("created", now.truncatedTo(ChronoUnit.SECONDS).toString());
        json.addProperty("maker", identity.maker());
        json.addProperty("model", identity.model());
        json.addProperty("serialNumber", identity.serialNumber());
        json.addProperty("firmware", identity.firmware());
        JsonArray codes = new JsonArray();
        options.forEach(codes::add);
        json.add("options", codes);
        JsonArray items = new JsonArray();
        for (Item item : files) {
            JsonObject each = new JsonObject();
            each.addProperty("file", item.file().toString());
            each.addProperty("entry", item.entry());
            each.addProperty("bytes", item.bytes());
            each.addProperty("sha256", item.sha256());
            items.add(each);
        }
        json.add("files", items);
        JsonObject missing = new JsonObject();
        unread.forEach(missing::addProperty);
        json.add("unread", missing);
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(json) + "\n";
    }

    static BackupManifest read(ZipFile zip) throws IOException {
        try (InputStream in = open(zip, ENTRY)) {
            BackupManifest manifest = parse(new String(in.readNBytes(MAX_BYTES), UTF_8));
            if (in.read() >= 0) {
                throw new IOException("its " + ENTRY + " is larger than the limit of 32 MiB");
            }
            return manifest;
        }
    }

    static InputStream open(ZipFile zip, String entry) throws IOException {
        return zip.getInputStream(Optional.ofNullable(zip.getEntry(entry))
                .orElseThrow(() -> new IOException("it lacks " + MessageText.excerpt(entry))));
    }

    /** Throws an {@link IOException} that says what is wrong. */
    static BackupManifest parse(String text) throws IOException {
        try {
            JsonObject json = JsonParser.parseString(text).getAsJsonObject();
            if (!member(json, "format").getAsString().equals(FORMAT)
                    || member(json, "version").getAsInt() != VERSION) {
                throw new IOException(
                        "it is not a sigdock backup of version " + VERSION + "; a newer sigdock may read it");
            }
            List<Item> files = member(json, "files").getAsJsonArray().asList().stream()
                    .map(JsonElement::getAsJsonObject)
                    .map(each -> new Item(
                            RemoteFile.parse(member(each, "file").getAsString()),
                            member(each, "entry").getAsString(),
                            member(each, "bytes").getAsLong(),
                            member(each, "sha256").getAsString()))
                    .toList();
            Map<String, String> unread = new LinkedHashMap<>();
            member(json, "unread")
                    .getAsJsonObject()
                    .asMap()
                    .forEach((name, reason) -> unread.put(name, reason.getAsString()));
            return new BackupManifest(
                    new Identity(
                            member(json, "maker").getAsString(),
                            member(json, "model").getAsString(),
                            member(json, "serialNumber").getAsString(),
                            member(json, "firmware").getAsString()),
                    member(json, "options").getAsJsonArray().asList().stream()
                            .map(JsonElement::getAsString)
                            .toList(),
                    files,
                    unread);
        } catch (JsonParseException | IllegalStateException | UnsupportedOperationException | NumberFormatException e) {
            throw new IOException(
                    JsonSyntax.trailingComma("its " + ENTRY, text, e)
                            .map(comma -> MessageText.reason(comma).replaceFirst("\\.$", ""))
                            .orElse("its " + ENTRY + " is damaged"),
                    e);
        }
    }

    private static JsonElement member(JsonObject json, String key) {
        return Optional.ofNullable(json.get(key)).orElseThrow(() -> new JsonParseException(key));
    }
}
