package org.tercet.internal.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads text however an editor saved it: UTF-8, UTF-16 or Windows-1252, any line ending. */
public final class TextFile {
  /** The largest file of any kind that Tercet reads. */
  public static final int MAX_MEGABYTES = 256;

  private static final int BYTES_SNIFFED = 4096;

  private TextFile() {}

  /** The file's text, with no byte-order mark and with {@code \n} ending every line. */
  public static String read(Path file) {
    return read(file, Place.of(file, 0));
  }

  /** As {@link #read(Path)}; a file that cannot be opened is blamed on the line that named it. */
  public static String read(Path file, Place namedAt) {
    return read(file, namedAt, MAX_MEGABYTES);
  }

  /** As {@link #read(Path, Place)}, with a size limit of the format's own. */
  public static String read(Path file, Place namedAt, int maxMegabytes) {
    return decode(bytes(file, namedAt, maxMegabytes), file);
  }

  /** The bytes of a file, under the same size limit and with the same errors as its text. */
  public static byte[] bytes(Path file, Place namedAt, int maxMegabytes) {
    String subject =
        namedAt.file().equals(file.toString()) && namedAt.line() == 0 ? "" : file + ": ";
    if (Files.isDirectory(file)) {
      throw new BadInput(namedAt, subject + "this is a folder, not a file");
    }
    int maxBytes = maxMegabytes << 20;
    try (InputStream in = Files.newInputStream(file)) {
      // A pipe has no size, so the limit is also held while reading.
      if (Files.size(file) <= maxBytes) {
        byte[] bytes = in.readNBytes(maxBytes + 1);
        if (bytes.length <= maxBytes) {
          return bytes;
        }
      }
      throw new BadInput(namedAt, subject + "larger than the limit of " + maxMegabytes + " MB");
    } catch (NoSuchFileException e) {
      throw new BadInput(namedAt, subject + "no such file" + FilePaths.suggestion(file));
    } catch (AccessDeniedException e) {
      throw new BadInput(namedAt, subject + "no permission to read this file");
    } catch (IOException e) {
      throw new BadInput(namedAt, subject + "cannot be read: " + e.getMessage());
    }
  }

  /** Whether the bytes are neither UTF-8 nor UTF-16, so that their code page has to be guessed. */
  public static boolean isInACodePage(byte[] bytes) {
    try {
      unicodeForm(bytes).newDecoder().decode(ByteBuffer.wrap(bytes));
      return false;
    } catch (CharacterCodingException e) {
      return true;
    }
  }

  /** The text that {@link #read(Path)} gives for these bytes of a file. */
  public static String decode(byte[] bytes, Path file) {
    String text = characters(bytes, file);
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    // DOS editors end a file with Ctrl-Z.
    int end = text.endsWith("\u001A") ? text.length() - 1 : text.length();
    text = text.substring(start, end);
    if (text.indexOf('\0') >= 0) {
      // Programs written in C leave NULs at the end of a line; anywhere else they mean binary data.
      text = text.replaceAll("(?<!\\x00)\\x00++(?=[\\r\\n]|\\z)", "");
    }
    if (text.indexOf('\0') >= 0) {
      String hint =
          text.startsWith("PK") ? "; save a spreadsheet as CSV, or unpack an archive" : "";
      throw new BadInput(
          Place.of(file, 0), "this is not a text file in UTF-8, UTF-16 or Windows-1252" + hint);
    }
    if (text.indexOf('\r') < 0) {
      return text;
    }
    // CR CR LF is one line ending that was converted twice.
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
  }

  private static String characters(byte[] bytes, Path file) {
    Charset charset = unicodeForm(bytes);
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(UTF_8)) {
        throw new BadInput(Place.of(file, 0), "this UTF-16 text is damaged or cut short");
      }
      return windowsText(bytes);
    }
  }

  /** Windows-1252, or UTF-8 into which a few such characters were pasted. */
  private static String windowsText(byte[] bytes) {
    String windows = new String(bytes, Charset.forName("windows-1252"));
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    int strays = 0;
    while (decoder.decode(in, out, true).isError()) {
      out.put(windows.charAt(in.position()));
      in.get();
      strays++;
    }
    boolean mostlyUtf8 = bytes.length - out.position() >= strays || startsWith(bytes, 0xEF, 0xBB);
    return mostlyUtf8 ? out.flip().toString() : windows;
  }

  /** UTF-16 without a mark shows itself by the zero half of every ASCII character. */
  private static Charset unicodeForm(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE)) {
      return UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF)) {
      return UTF_16BE;
    }
    int length = Math.min(bytes.length, BYTES_SNIFFED);
    int[] zeros = new int[2];
    for (int i = 0; i < length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (Math.abs(zeros[1] - zeros[0]) > length / 4) {
      return zeros[1] > zeros[0] ? UTF_16LE : UTF_16BE;
    }
    return UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int first, int second) {
    return bytes.length >= 2 && bytes[0] == (byte) first && bytes[1] == (byte) second;
  }
}
