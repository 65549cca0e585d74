package org.legwork.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The build's own japicmp executions, on a copy of the API in which a method is renamed. */
class ApiBaselineIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"callers, Price, times, METHOD_REMOVED", "implementers, OrderType, isCross, METHOD_ADDED_TO_INTERFACE"})
    void aBreakFailsTheBuild(String execution, String type, String method, String complaint) throws IOException {
        Path api = Files.createDirectories(folder.resolve("kernel/api/target")).getParent();
        for (String part :
                List.of("pom.xml", "kernel/api/pom.xml", "kernel/api/baseline", "kernel/api/target/classes")) {
            Program.run(Shipped.ROOT, "cp", "-R", part, folder.resolve(part)).ok();
        }
        Path file = api.resolve("target/classes/org/legwork/api/" + type + ".class");
        Files.write(file, renamed(Files.readAllBytes(file), method));

        Program build = Program.maven(api, "jar:jar", "japicmp:cmp@" + execution);

        assertThat(build.status()).as(build.output()).isOne();
        assertThat(build.output()).containsPattern(type + "\\." + method + "\\w*\\(.*\\):" + complaint);
    }

    private static byte[] renamed(byte[] bytecode, String method) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(bytecode)
                .accept(
                        new ClassVisitor(Opcodes.ASM9, writer) {
                            @Override
                            public MethodVisitor visitMethod(
                                    int access, String name, String type, String signature, String[] thrown) {
                                return super.visitMethod(
                                        access, name.equals(method) ? name + "Anew" : name, type, signature, thrown);
                            }
                        },
                        0);
        return writer.toByteArray();
    }
}
