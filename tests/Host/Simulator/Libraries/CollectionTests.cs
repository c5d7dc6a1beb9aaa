using NanoPanel.Simulator.Runtime;

namespace NanoPanel.HostTests.Simulator;

public sealed class CollectionTests : IDisposable
{
    private static readonly FirmwareImage s_image = NanoProgram.Load("""
        static class P
        {
            class Same { public override bool Equals(object other) => true; public override int GetHashCode() => 1; }
            static string Join(IEnumerable items) { string all = ""; foreach (object item in items) all += item + " "; return all.Trim(); }
            static string Order(object[] keys) { var table = new Hashtable(); foreach (object key in keys) table[key] = null; return Join(table.Keys); }
            static bool FindsEqualObject() => new Hashtable { [new Same()] = 1 }.Contains(new Same());
            static int Hash(string text) => text.GetHashCode();
            static string Queued(int count)
            {
                var queue = new Queue();
                for (int i = 0; i < count; i++) { queue.Enqueue(i); if (i % 3 == 2) queue.Dequeue(); }
                return $"{Join(queue)}|{Join(((Queue)queue.Clone()).ToArray())}|{queue.Contains(0)}|{queue.Contains(count - 1)}|{queue.Peek()}";
            }
            static string Stacked(int count)
            {
                var stack = new Stack();
                for (int i = 0; i < count; i++) { stack.Push(i); if (i % 3 == 2) stack.Pop(); }
                return $"{Join(stack)}|{Join(((Stack)stack.Clone()).ToArray())}|{stack.Contains(0)}|{stack.Contains(2)}|{stack.Peek()}";
            }
            static void Fill() { var table = new Hashtable(); for (int i = 0; ; i++) table.Add(i, null); }
        }
        """);

    private readonly Machine _machine = NanoProgram.Boot(s_image);

    public void Dispose() => _machine.Dispose();

    [Fact]
    public void Random_changes_to_a_table_give_what_DotNets_dictionary_gives()
    {
        using var machine = new Machine();
        machine.Run(() =>
        {
            var random = new Random(1);
            var (ours, theirs) = (new Nano.System.Collections.Hashtable(), new Dictionary<object, object>());
            for (int i = 0; i < 2000; i++)
            {
                object key = random.Next(2) == 0 ? random.Next(-40, 40) : $"k{random.Next(40)}";
                if (random.Next(3) == 0)
                {
                    ours.Remove(key);
                    theirs.Remove(key);
                }
                else
                {
                    ours[key] = theirs[key] = i;
                }

                Assert.Equal((theirs.Count, theirs.GetValueOrDefault(7), theirs.ContainsKey("k7")), (ours.Count, ours[7], ours.Contains("k7")));
            }

            var entries = new Nano.System.Collections.DictionaryEntry[ours.Count];
            ((Nano.System.Collections.Hashtable)ours.Clone()).CopyTo(entries, 0);
            Assert.Equal(theirs, entries.ToDictionary(entry => entry.Key, entry => entry.Value));
            Assert.Throws<ArgumentException>(() => ours.Add(entries[0].Key, 0));

            var cursor = ours.GetEnumerator();
            ours.Clear();
            Assert.Throws<InvalidOperationException>(() => cursor.MoveNext());
        });
    }

    // Three keys need 7 slots. They land in slots 3, 1 and 5, which are listed from the last.
    [Fact]
    public void A_table_is_listed_in_the_order_of_its_slots() => Assert.Equal("12 10 8", _machine.Call("P", "Order", (object)new object[] { 10, 8, 12 }));

    // The check value of CRC-32/POSIX, 765E7680, without its final inversion.
    [Fact]
    public void A_strings_hash_is_the_boards() => Assert.Equal(~0x765E7680, _machine.Call("P", "Hash", "123456789"));

    [Fact]
    public void A_table_never_calls_Equals() => Assert.Equal(false, _machine.Call("P", "FindsEqualObject"));

    [Fact]
    public void A_queue_and_a_stack_keep_their_order_as_they_grow()
    {
        Assert.Equal("3 4 5 6 7 8 9|3 4 5 6 7 8 9|False|True|3", _machine.Call("P", "Queued", 10));
        Assert.Equal("9 7 6 4 3 1 0|9 7 6 4 3 1 0|True|False|9", _machine.Call("P", "Stacked", 10));
        Assert.Throws<InvalidOperationException>(() => _machine.Call("P", "Queued", 0));
    }

    [Fact]
    public void A_table_takes_its_room_from_the_heap() => Assert.Throws<OutOfMemoryException>(() => _machine.Call("P", "Fill"));
}
