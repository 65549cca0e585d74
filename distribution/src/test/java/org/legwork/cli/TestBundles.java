package org.legwork.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.legwork.api.Feature;

/** Builds real bundle jars from source text, for tests that need a bundle which the product does not ship. */
public final class TestBundles {
    private static final String PACKAGE = "example";
    private static final Pattern CLASS_NAME = Pattern.compile("public (?:final )?class (\\w+)");
    private static final String PREAMBLE =
            "package example; import java.io.*; import java.time.*; import java.util.*; import org.legwork.api.*; ";
    private static final String COMPONENT = """
            <scr:component xmlns:scr="http://www.osgi.org/xmlns/scr/v1.3.0" name="%1$s">
              <implementation class="%1$s"/>
              <service><provide interface="org.legwork.api.Feature"/></service>
            </scr:component>
            """;

    private TestBundles() {}

    /**
     * Compiles one public class that implements a feature, and writes it into {@code folder} as a bundle.
     *
     * @param source with no package line; the API, {@code java.io}, {@code java.time} and {@code java.util} are imported
     */
    public static Path build(Path folder, String version, String source) throws IOException {
        Matcher declared = CLASS_NAME.matcher(source);
        assertThat(declared.find()).as("a public class in the source").isTrue();
        String name = declared.group(1);
        Path classes = compile(Files.createTempDirectory(folder, "classes"), name, source);

        Path jar = folder.resolve(name + "-" + version + ".jar");
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest(name, version));
                Stream<Path> files = Files.list(classes.resolve(PACKAGE))) {
            out.putNextEntry(new JarEntry("OSGI-INF/feature.xml"));
            out.write(COMPONENT.formatted(PACKAGE + "." + name).getBytes(UTF_8));
            for (Path file : files.sorted().toList()) {
                out.putNextEntry(new JarEntry(PACKAGE + "/" + file.getFileName()));
                Files.copy(file, out);
            }
        }
        return jar;
    }

    private static Path compile(Path folder, String name, String source) throws IOException {
        Path file = Files.writeString(folder.resolve(name + ".java"), PREAMBLE + source);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] arguments = {"-proc:none", "-cp", api(), "-d", folder.toString(), file.toString()};
        int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
        assertThat(status).as(messages.toString(UTF_8)).isZero();
        return folder;
    }

    private static String api() throws IOException {
        try {
            return Path.of(Feature.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI())
                    .toString();
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    private static Manifest manifest(String name, String version) {
        Manifest manifest = new Manifest();
        Attributes headers = manifest.getMainAttributes();
        headers.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        headers.putValue("Bundle-ManifestVersion", "2");
        headers.putValue("Bundle-SymbolicName", PACKAGE + "." + name);
        headers.putValue("Bundle-Version", version);
        headers.putValue("Import-Package", "org.legwork.api;version=\"[1.0,2)\"");
        headers.putValue("Service-Component", "OSGI-INF/feature.xml");
        return manifest;
    }
}
