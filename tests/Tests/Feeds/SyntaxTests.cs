using System.Text;
using SurgSched.Infrastructure.Hl7;
using SurgSched.Infrastructure.Hl7.Syntax;
using SurgSched.Tests.Fixtures;
using static SurgSched.Tests.Feeds.Engine;

namespace SurgSched.Tests.Feeds;

public sealed class SyntaxTests
{
    private const string Marks = "|^~\\&#!*$%@+:;\"";
    private const string Letters = Marks + "\r\n\v\x1C\0\t\u0085\uFEFFFSRETXP0A.br é中";

    private static readonly DateTimeOffset Now = new(At(0, 23), TimeSpan.Zero);

    [Fact]
    public void Any_text_comes_back_from_its_place_under_any_delimiters()
    {
        var random = new Random(1);
        for (var round = 0; round < 2_000; round++)
        {
            var marks = AnyDelimiters(random);
            string[] texts = [.. Enumerable.Range(0, 5).Select(_ => AnyText(random))];
            var (a, b, c, d, e) = (
                marks.Escaped(texts[0]),
                marks.Escaped(texts[1]),
                marks.Escaped(texts[2]),
                marks.Escaped(texts[3]),
                marks.Escaped(texts[4])
            );
            var segment =
                $"ZZZ{marks.Field}{a}{marks.Component}{b}{marks.Subcomponent}{c}{marks.Repetition}{d}{marks.Field}{e}";
            var text = $"MSH{marks.Field}{marks.EncodingCharacters}{marks.Field}\r{segment}";

            var read = Hl7Message.Parse(CharacterSets.Decoded(Encoding.UTF8.GetBytes(text)))["ZZZ"];

            string[] values = [read[1], read[1, 2], read[1, 2, 2], read.Repetitions(1).Last()[1], read[2]];
            Assert.Equal(texts, values);
        }
    }

    [Fact]
    public void Text_from_a_message_stays_text_in_its_ack()
    {
        var random = new Random(2);
        for (var round = 0; round < 500; round++)
        {
            var marks = AnyDelimiters(random);
            var (text, reason) = (AnyText(random) + "\rMSA|AA|forged", AnyText(random));
            var header = string.Join(
                marks.Field,
                ["MSH", marks.EncodingCharacters, .. Enumerable.Repeat(marks.Escaped(text), 10)]
            );

            var written = Acks.Rejecting(Hl7Message.Parse(header), reason, Now);

            var ack = Hl7Message.Parse(written);
            Assert.Equal(["MSH", "MSA", "ERR", ""], written.Split('\r').Select(line => string.Concat(line.Take(3))));
            Assert.Equal(
                ("AR", text, reason, text, "ACK"),
                (ack["MSA"][1], ack["MSA"][2], ack["MSA"][3], ack["MSH"][5], ack["MSH"][9])
            );
        }
    }

    [Fact]
    public async Task A_mutated_message_is_accepted_or_rejected_and_never_fails()
    {
        var random = new Random(3);
        var system = new InventedMessages();
        await using var app = await StartAsync();
        string[] originals =
        [
            system.Appointment("S12", Operation("A", 0), "7", At(0)),
            system.Appointment("S15", Operation("A", 0), "7", At(0)),
            system.Movement("A02", "7", At(0), Unit, "OR"),
            system.Movement("A03", "7", At(0), Unit),
            system.Movement("A12", "7", At(0), Unit),
            system.Merge("7", "8", At(0)),
        ];
        HashSet<string> outcomes = [];

        for (var round = 0; round < 600; round++)
        {
            var answer = await app.Http.CallAsync(
                "POST messages",
                Mutated(originals[round % originals.Length], random)
            );

            var ack = Hl7Message.Parse(answer.Text)["MSA"];
            Assert.True((answer.Status, ack[1]) is (200, "AA") or (400, "AR"), $"Round {round}: {answer.Text}");
            outcomes.Add(ack[3].Split('.')[0]);
        }

        Assert.Equal(["Applied", "Ignored", "Set aside", "The body is not one HL7 v2 message"], outcomes.Order());
        (await app.Http.CallAsync("GET advice")).Is(System.Net.HttpStatusCode.OK);
    }

    private static Delimiters AnyDelimiters(Random random)
    {
        var marks = Marks.TrimEnd('"').ToCharArray();
        random.Shuffle(marks);
        return new Delimiters(marks[0], marks[1], marks[2], marks[3], marks[4])
        {
            Truncation = random.Next(2) == 0 ? marks[5] : null,
        };
    }

    private static string AnyText(Random random) => new(random.GetItems(Letters.AsSpan(), random.Next(8)));

    private static byte[] Mutated(string message, Random random)
    {
        var bytes = Encoding.UTF8.GetBytes(message).ToList();
        for (var edits = random.Next(1, 5); edits > 0; edits--)
        {
            var place = random.Next(bytes.Count);
            bytes.RemoveRange(place, Math.Min(random.Next(4), bytes.Count - place));
            bytes.InsertRange(
                place,
                random.Next(3) switch
                {
                    0 => [(byte)random.Next(256)],
                    1 => Encoding.UTF8.GetBytes(AnyText(random)),
                    _ => Encoding.UTF8.GetBytes($"{random.Next(100)}"),
                }
            );
        }

        return [.. bytes];
    }
}
