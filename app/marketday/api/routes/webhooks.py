"""Webhooks and their deliveries. A trader works on its own, and staff on the operators'."""

from uuid import UUID

from marketday.api.access import Anyone, TraderOrOperator
from marketday.api.bodies import new_router
from marketday.api.parameters import Pages
from marketday.api.services import Exchange
from marketday.db.paging import Page
from marketday.exchange.aftermath.webhooks import deliveries, webhook
from marketday.exchange.aftermath.webhooks.deliveries import Delivery, DeliveryStatus
from marketday.exchange.aftermath.webhooks.guard import refuse_if_plainly_internal
from marketday.exchange.aftermath.webhooks.webhook import IssuedWebhook, Webhook, WebhookTerms

router = new_router("Webhooks")


@router.post("/webhooks", status_code=201)
async def create_webhook(terms: WebhookTerms, caller: TraderOrOperator, exchange: Exchange) -> IssuedWebhook:
    """From now on, the events that the caller may see are posted to the URL, signed as Standard Webhooks."""
    refuse_if_plainly_internal(terms.url, exchange.settings.webhook_allowed_networks)
    async with exchange.database.transaction() as connection:
        return await webhook.create_webhook(connection, caller, terms)


@router.get("/webhooks")
async def list_webhooks(caller: Anyone, paging: Pages, exchange: Exchange) -> Page[Webhook]:
    async with exchange.database.reading() as connection:
        return await webhook.list_webhooks(connection, caller, paging)


@router.get("/webhooks/{webhook_id}")
async def get_webhook(webhook_id: UUID, caller: Anyone, exchange: Exchange) -> Webhook:
    async with exchange.database.reading() as connection:
        return await webhook.find_webhook(connection, caller, webhook_id)


@router.put("/webhooks/{webhook_id}")
async def change_webhook(
    webhook_id: UUID, terms: WebhookTerms, caller: TraderOrOperator, exchange: Exchange
) -> Webhook:
    if terms.enabled:
        refuse_if_plainly_internal(terms.url, exchange.settings.webhook_allowed_networks)
    async with exchange.database.transaction() as connection:
        return await webhook.change_webhook(connection, caller, webhook_id, terms)


@router.delete("/webhooks/{webhook_id}", status_code=204)
async def remove_webhook(webhook_id: UUID, caller: TraderOrOperator, exchange: Exchange) -> None:
    """Its deliveries go with it."""
    async with exchange.database.transaction() as connection:
        await webhook.remove_webhook(connection, caller, webhook_id)


@router.post("/webhooks/{webhook_id}/secret")
async def replace_webhook_secret(webhook_id: UUID, caller: TraderOrOperator, exchange: Exchange) -> IssuedWebhook:
    """For a day, deliveries are signed with the old secret as well."""
    async with exchange.database.transaction() as connection:
        return await webhook.replace_secret(connection, caller, webhook_id)


@router.post("/webhooks/{webhook_id}/test", status_code=202)
async def send_test_delivery(webhook_id: UUID, caller: TraderOrOperator, exchange: Exchange) -> Delivery:
    async with exchange.database.transaction() as connection:
        return await deliveries.send_test(connection, caller, webhook_id)


@router.get("/webhooks/{webhook_id}/deliveries")
async def list_deliveries(
    webhook_id: UUID, caller: Anyone, paging: Pages, exchange: Exchange, status: DeliveryStatus | None = None
) -> Page[Delivery]:
    """Newest first."""
    async with exchange.database.reading() as connection:
        return await deliveries.list_deliveries(connection, caller, webhook_id, paging, status)


@router.post("/webhooks/{webhook_id}/deliveries/{delivery_id}/resend", status_code=202)
async def resend_delivery(
    webhook_id: UUID, delivery_id: UUID, caller: TraderOrOperator, exchange: Exchange
) -> Delivery:
    """With the same body and `webhook-id`."""
    async with exchange.database.transaction() as connection:
        return await deliveries.send_again(connection, caller, webhook_id, delivery_id)
