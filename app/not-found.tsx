import Link from "next/link";
import { buttonClass, EmptyState } from "@/components/ui";

export default function NotFound() {
  const home = (
    <Link href="/" className={buttonClass()}>
      Open today's plan
    </Link>
  );
  return <EmptyState title="There is no such page" actions={home} />;
}
